"""Daylight for a scene: the sun's shadows, sky light, bounce and reflections."""
