"""All that bends Streamlit, or leans on what it does not document.

Each piece has a plainer way to fall back on, so a new Streamlit may slow the pages but should not
break them. docs/architecture.md lists the pieces, and says how to raise Streamlit's upper bound.
"""
