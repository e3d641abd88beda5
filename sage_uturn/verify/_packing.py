"""A check as bytes for another process, with the user's code as it stands in memory here."""

import copyreg
import io
import pickle
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pkgutil import resolve_name
from types import ModuleType

import cloudpickle
from sage.misc.lazy_import import LazyImport

from ..support.aliases import Reduced, Unchecked
from ._libraries import SCRIPTS, library_of, name_in_library
from ._reach import Reach
from ._wrappers import unwrapped


def _itself(value: Unchecked) -> Unchecked:
    return value


class _Pickler(cloudpickle.CloudPickler):
    """It also sends cached functions, tables from functions, and the ``names`` that are used of a user's module."""

    def __init__(self, file: io.BytesIO, names: set[str]) -> None:
        super().__init__(file)
        self._names = names

    def reducer_override(self, value: Unchecked) -> Reduced:
        """How to make a value again in the worker, where cloudpickle alone would fail or take another."""
        if type(value) is LazyImport:
            return _itself, (value._get_object(),)
        if isinstance(value, ModuleType):
            if library_of(value.__name__):
                return resolve_name, (value.__name__ + ":",)
            return ModuleType, (value.__name__,), {name: vars(value)[name] for name in self._names & set(vars(value))}
        if isinstance(value, type):  # Sage's categories make classes, and know how to make them again.
            reducer = copyreg.dispatch_table.get(type(value))
            return reducer(value) if reducer else super().reducer_override(value)  # type: ignore[return-value]
        if callable(value) and (named := name_in_library(value)):
            is_renamed = named[1] != getattr(value, "__qualname__", named[1])
            return (resolve_name, (":".join(named),)) if is_renamed else NotImplemented
        return unwrapped(value) or super().reducer_override(value)


@contextmanager
def _by_value(names: set[str]) -> Iterator[None]:
    """Send the functions and classes of these modules whole. A worker may lack a module, or have an older one."""
    wanted = {name for name in names if name in sys.modules and (name == SCRIPTS or not library_of(name))}
    modules = [sys.modules[name] for name in wanted - cloudpickle.list_registry_pickle_by_value()]
    for module in modules:
        cloudpickle.register_pickle_by_value(module)
    try:
        yield
    finally:
        for module in modules:
            cloudpickle.unregister_pickle_by_value(module)


def packed(check: Unchecked) -> bytes:
    """The pickle of a check, and of the user's modules that it imports as it runs."""
    reach, file = Reach(check), io.BytesIO()
    with _by_value(reach.modules):
        _Pickler(file, reach.names).dump((check, {name: sys.modules[name] for name in reach.imported}))
    return file.getvalue()


def packed_error(error: Exception) -> bytes:
    """The pickle of an error or, if that would not load, of its text."""
    try:
        data = cloudpickle.dumps(error)
        pickle.loads(data)
    except Exception:  # Pickling runs the object's own code.
        data = pickle.dumps(RuntimeError(repr(error)))
    return data
