"""The model, its store, errors, limits and progress. Internal: import from `tanglebow`."""
