"""The connected components of a graph from which nodes are removed. Direction is ignored.

| to find | module |
|---|---|
| the components for given sets of nodes, or along a whole order | `snapshots`, on `union_find` |
| the components as single nodes leave and return | `forest` |
| what each node's leaving would do | `articulation`, `largest_evaluator` |
| what each removed node's return would do | `regrowth` |

`forest` keeps its arrays in `forest_state`. It follows one graph with `spanning_trees`, and layers
that fail together with `mutual_floods`.
"""
