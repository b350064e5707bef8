"""Helpers with no science in them: arrays, checks, compiling, threads, seeds and progress.

They are private to the core. `multirank_core.toolkit` offers the few that an interface needs.
"""
