"""How numbers, options, refusals and users' names are written for a reader."""
