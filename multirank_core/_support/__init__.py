"""Helpers with no science in them: arrays, checks, compiling, threads and progress."""
