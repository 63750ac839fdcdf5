"""SPARQL templates and source profiles."""
