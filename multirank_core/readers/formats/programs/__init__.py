"""The formats of particular network programs and collections."""
