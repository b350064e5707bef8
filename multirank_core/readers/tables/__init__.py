"""From cells to a network: first what each table is, then what each of its columns is.

`guessing` proposes readings of a table, and asks where it is in doubt. `shapes` turns the chosen
reading into edges and nodes. `read` joins the two.
"""
