"""Lazy depth-first search that no recursion limit stops."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

_Node = TypeVar("_Node")


def leaves(root: _Node, children: Callable[[int, _Node], Iterable[_Node]], depth: int) -> Iterator[_Node]:
    r"""
    Yield the nodes of a tree that lie ``depth`` steps below its ``root``, from the left.

    ``children`` is called with the level of a node, from 0, and the node.

    EXAMPLES::

        sage: from sage_uturn.support.walk import leaves
        sage: list(leaves('', lambda level, word: [word + 'a', word + 'b'], 2))
        ['aa', 'ab', 'ba', 'bb']
    """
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
