"""Cuts rays into batches."""

RAYS_A_BATCH = 32_768  # so that a batch's arrays stay in the processor's cache


def slices(count: int, size: int = RAYS_A_BATCH) -> list[slice]:
    size = max(size, 1)
    return [slice(start, start + size) for start in range(0, count, size)]
