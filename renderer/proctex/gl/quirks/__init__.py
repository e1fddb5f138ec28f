"""Every workaround for llvmpipe or Mesa, each with its measured reason."""
