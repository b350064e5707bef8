"""Which reading of a table its cells support best, and what to ask where that is unclear."""
