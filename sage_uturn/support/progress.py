"""Progress bars."""

from collections.abc import Iterable
from typing import TypeVar

from .aliases import Unchecked

_T = TypeVar("_T")


def with_progress(steps: Iterable[_T], show: bool, title: str, **options: Unchecked) -> Iterable[_T]:
    r"""
    Return the ``steps``; if ``show``, with a progress bar that has this ``title`` and the ``options`` of tqdm.

    EXAMPLES::

        sage: from sage_uturn.support.progress import with_progress
        sage: list(with_progress('ab', False, 'letters'))
        ['a', 'b']
    """
    if not show:
        return steps
    # Not tqdm.auto: its widget stays at 0% in a notebook that cannot show widgets, and in one that is opened again.
    from tqdm import tqdm

    return tqdm(steps, desc=title, **options)
