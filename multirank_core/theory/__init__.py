"""The analytical solution for weighted Borda removal in a model, for any number of layers.

`populations` works out which degrees the consensus removes, `percolation` finds the giant component
that is left, and `curves` puts the two together.
"""

from multirank_core.theory.curves import F_GRID, theory_curves, theory_references, theory_tradeoff

__all__ = ["F_GRID", "theory_curves", "theory_references", "theory_tradeoff"]
