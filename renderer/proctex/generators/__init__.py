"""Patterns that are made a whole grid at a time, and have no formula for a single point."""
