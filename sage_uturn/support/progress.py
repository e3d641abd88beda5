"""Progress bars."""

from collections.abc import Iterable
from typing import Any, TypeVar

_T = TypeVar("_T")


def with_progress(steps: Iterable[_T], show: bool, title: str, **options: Any) -> Iterable[_T]:
    if not show:
        return steps
    from tqdm.auto import tqdm

    return tqdm(steps, desc=title, **options)
