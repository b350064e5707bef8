"""The networks that ship with MultiRank. NOTICE.md, beside this file, has credits and terms.

`catalogue` lists and loads them. The real ones are CSV files; `synthetic` and `ward` generate the
others.
"""

from multirank_core.examples.catalogue import EXAMPLES, Example, load_example
from multirank_core.examples.synthetic import RECIPES as SYNTHETIC_RECIPES

__all__ = ["EXAMPLES", "SYNTHETIC_RECIPES", "Example", "load_example"]
