"""A search for each question: the best use of a budget, the fewest removals, and an order."""
