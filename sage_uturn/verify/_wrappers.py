"""Objects whose own pickles leave out the user's code inside them, and how to make them again with it."""

import gc
from collections.abc import Callable
from functools import cached_property, lru_cache, partial

from sage.misc.cachefunc import CachedFunction, CachedMethod, cached_function, cached_method

from ..support.aliases import Reduced, Unchecked
from ..vertex.sending import with_its_function
from ..vertex.table import WeightTable

_LRU_CACHE = type(lru_cache(abs))


def _with_lru_cache(function: Callable[..., Unchecked], parameters: dict[str, Unchecked]) -> Unchecked:
    return lru_cache(**parameters)(function)


def _with_sages_cache(decorator: Callable[..., Unchecked], cached: CachedFunction) -> Reduced:
    """Sage has no attribute for the ``key`` of a cache. It is the only other function that the cache refers to."""
    others = (part for part in gc.get_referents(cached) if callable(part) and not isinstance(part, type))
    return partial(decorator, key=next((part for part in others if part is not cached.f), None)), (cached.f,)


def _cached_property(function: Callable[..., Unchecked], name: str) -> Unchecked:
    made = cached_property(function)
    made.attrname = name
    return made


def unwrapped(value: Unchecked) -> Reduced | None:
    """A call that makes a cached function, with an empty cache, or a table from a function. Else ``None``."""
    if isinstance(value, _LRU_CACHE):
        return _with_lru_cache, (value.__wrapped__, value.cache_parameters())
    if type(value) is CachedFunction:
        return _with_sages_cache(cached_function, value)
    if isinstance(value, CachedMethod):
        (cached,) = (part for part in gc.get_referents(value) if isinstance(part, CachedFunction))
        return _with_sages_cache(cached_method, cached)
    if isinstance(value, cached_property):
        return _cached_property, (value.func, value.attrname)
    return with_its_function(value) if isinstance(value, WeightTable) else None
