"""One adapter per kind of source, each giving a `Multiplex`. Internal."""
