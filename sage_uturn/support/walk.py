"""Lazy depth-first search that no recursion limit stops."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

_Node = TypeVar("_Node")


def leaves(root: _Node, children: Callable[[int, _Node], Iterable[_Node]], depth: int) -> Iterator[_Node]:
    """Yield the nodes ``depth`` steps below ``root``; ``children`` gets the level and the node."""
    stack = [iter([root])]
    while stack:
        if len(stack) > depth:
            yield from stack.pop()
            continue
        for node in stack[-1]:
            stack.append(iter(children(len(stack) - 1, node)))
            break
        else:
            stack.pop()
