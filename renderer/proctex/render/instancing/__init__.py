"""Draws and lights meshes that are held once and placed many times."""
