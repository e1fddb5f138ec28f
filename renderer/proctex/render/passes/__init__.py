"""The passes of a frame, one a file. pipeline.py lists them in order."""
