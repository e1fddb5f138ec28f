"""Levels of detail for large scenes. Start with `proxy.py`."""
