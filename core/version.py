"""The release number, in the one place that both the build and the code read."""

VERSION = "0.4.0"
GENERATOR = "Made by Tanglebow"
"""Is in every file of a report, and distinguishes ours from other people's."""
