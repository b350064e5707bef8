"""How options and users' names are written on a page."""
