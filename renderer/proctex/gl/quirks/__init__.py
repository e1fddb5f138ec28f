"""Workarounds for one driver or another, each with its measured reason."""
