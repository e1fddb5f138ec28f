"""Hypertexture: materials that give a density, and are drawn by marching rays through a shape."""
