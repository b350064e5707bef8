"""Formats that hold plain tables, such as delimited text and workbooks."""
