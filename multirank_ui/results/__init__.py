"""Settings in; cached results, tables and sentences out."""
