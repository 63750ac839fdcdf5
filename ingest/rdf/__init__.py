"""Linked data: articles, from an endpoint or from dumps."""
