"""`python -m tanglebow`."""

from tanglebow.cli import main

main()
