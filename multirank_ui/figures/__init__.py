"""Pure functions from tables of results to Plotly figures."""
