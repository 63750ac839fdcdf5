"""Linked data: articles, queries and whole files, from an endpoint or from dumps."""
