"""An upload as an interface shows it: the best guess, what is in doubt, and how to correct it."""
