"""One module for each file format. `dispatch` gives each file to the one that fits its content.

A format that leaves nothing to decide feeds the builder. The others give tables or graphs, whose
columns then get their roles like those of any table.
"""
