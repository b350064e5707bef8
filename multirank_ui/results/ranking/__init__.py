"""How the layers rank the nodes, how far they agree, and their consensus."""
