"""Timetables and road networks, each read by its specification."""
