"""The communities, as a figure, as words, and as data for `report.json` and the page."""
