"""One module for each shape that a table can have, such as an edge list or a matrix."""
