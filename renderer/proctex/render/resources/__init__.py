"""What is made once for a scene and kept on the GPU: buffers and programs."""
