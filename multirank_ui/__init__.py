"""The dashboard and the command line. Nothing here is a public Python interface."""

# Two visitors to a fresh server import in two threads, and Python can hand out a half-loaded
# module when they enter a package by different submodules. Every page starts with
# `from multirank_ui import ...`, which waits here until the core is whole.
import multirank_core  # noqa: F401
