"""Light transport by ray tracing, on the processor. Nothing here draws."""
