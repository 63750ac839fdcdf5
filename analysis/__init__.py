"""Pure functions from a `Multiplex` to sets, orders, measures and geometry. Internal."""
