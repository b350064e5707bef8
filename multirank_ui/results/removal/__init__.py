"""What happens as the nodes go in the order of a ranking: curves, trade-offs and theory."""
