"""Parsers that run in a process of their own, with a cap on their memory.

`process` starts them. The other modules are scripts: bytes come in on standard input, and JSON
lines go out.
"""
