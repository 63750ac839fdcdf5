"""The figures beside the rainbow boxes, as SVG."""
