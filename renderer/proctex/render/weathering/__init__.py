"""What the weather does to each place of a scene: its shelter, its ground and its edges."""
