"""The parts of pages that show results."""
