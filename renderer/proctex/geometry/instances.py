"""Where a tree of nodes puts each mesh, counted before anything is copied."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter

import numpy as np

from proctex.geometry.primitives import MOST_INSTANCES, Floats, ModelError, check_count


@dataclass(frozen=True, eq=False)
class Node:
    matrices: Floats  # (copies, 4, 4), for column vectors
    children: Sequence[int]
    meshes: Sequence[int]


def count_copies(children: Mapping[int, Sequence[int]], roots: Sequence[int]) -> dict[int, int]:
    """How often each node is reached from `roots`, with parents before their children."""
    try:
        order = list(TopologicalSorter(children).static_order())
    except CycleError:
        raise ModelError("a node contains itself") from None
    copies = Counter(roots)
    for node in reversed(order):
        for child in children[node]:
            copies[child] += copies[node]
    check_count(copies.total(), "instances", MOST_INSTANCES)
    return {node: copies[node] for node in reversed(order) if copies[node]}


def placements(nodes: Sequence[Node], roots: Sequence[int]) -> dict[int, Floats]:
    """The matrices, as (instances, 4, 4), of each mesh that is reached from `roots`."""
    copies = count_copies({index: node.children for index, node in enumerate(nodes)}, roots)
    total = sum(count * len(nodes[index].matrices) for index, count in copies.items())
    check_count(total, "instances", MOST_INSTANCES)
    parents: dict[int, list[Floats]] = defaultdict(list)
    for root in roots:
        parents[root].append(np.eye(4)[None])
    placed: dict[int, list[Floats]] = defaultdict(list)
    for index in copies:
        node = nodes[index]
        world = (np.concatenate(parents.pop(index))[:, None] @ node.matrices).reshape(-1, 4, 4)
        for child in node.children:
            parents[child].append(world)
        for mesh in node.meshes:
            placed[mesh].append(world)
    return {mesh: np.concatenate(placed[mesh]) for mesh in sorted(placed)}
