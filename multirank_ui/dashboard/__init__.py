"""The Streamlit side of the pages. No other package imports streamlit.

Visitors run in threads, and threads that import different modules at once can be handed a
half-loaded one. So every page imports this package first, and Python's lock on it makes the
others wait while the first visitor loads everything.
"""

from multirank_ui.dashboard.runtime import starting

starting.load("multirank_ui.dashboard.shell")
