"""A workspace in; cached values, tables, sentences and charts out.

Sentences are plain text. Whoever shows them escapes them.
"""

from multirank_ui.results.analysis import Analysis

__all__ = ["Analysis"]
