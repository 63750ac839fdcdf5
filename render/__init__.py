"""Results drawn as SVG, HTML and JSON text. Internal."""
