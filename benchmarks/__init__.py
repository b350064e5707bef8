"""MultiRank beside what one would use instead. Run with `make bench`."""
