"""A search for each question: the `front` of a budget, the `fewest` removals, and an `order`.

Two methods serve them. `annealing` suits outcomes that stay flat until a layer breaks, and `swaps`
those that every node changes a little; `efforts` says which a question gets. What they find is
chosen among by `holdout`, on versions that they did not see.
"""
