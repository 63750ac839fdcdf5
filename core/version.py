"""The release number, in the one place that both the build and the code read."""

VERSION = "0.2.0"
GENERATOR = "Made by Tanglebow"
"""Stands in every file of a report, and tells ours from other people's."""
