"""Network files. Each reader gives records of nodes and of edges, which are then read as tables."""
