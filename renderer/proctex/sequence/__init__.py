"""The tour as a video or a folder of frames, drawn here or on a cluster."""
