"""General graph formats, which list nodes and edges with their attributes."""
