"""The builders: pure functions from results that are already computed, and a `Style`, to a figure.

A builder escapes the names of nodes, layers and curves. Titles of axes are the caller's own words,
and may hold Plotly's markup.
"""
