"""
All that a user's check reaches, as digests.

The user's functions, classes and modules are read, as they stand in memory. A library counts by its version, and any
other object by what its pickle would hold. Whatever cannot be read so is named, and is never taken to be unchanged.
"""

import builtins
import copyreg
import dis
import sys
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from hashlib import sha256
from types import CodeType, FunctionType, GetSetDescriptorType, MappingProxyType, MethodType, ModuleType

from sage.misc.lazy_import import LazyImport
from sage.structure.element import Matrix

from ..support.aliases import Unchecked
from ..support.identity import Identity
from ..vertex.sending import is_origin
from . import _libraries as libraries
from ._wrappers import unwrapped

OWN_CODE = "its own code"
_PLAIN = (type(None), type(...), type(NotImplemented), bool, float, complex, str, bytes, range)
# What Python itself notes in a class, some of it only once the class is used.
_BOOKKEEPING = frozenset({
    "__dict__", "__weakref__", "__module__", "__doc__", "__firstlineno__", "__slotnames__", "__annotations__",
    "__annotate_func__", "__annotations_cache__", "_abc_impl",
})  # fmt: skip
_BY_ANY_NAME = frozenset({"getattr", "vars", "dir", "attrgetter", "methodcaller", "__dict__"})


def _digest(*parts: str) -> str:
    return sha256("\0".join(parts).encode(errors="backslashreplace")).hexdigest()


def _with_inner(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        yield from _with_inner(constant) if isinstance(constant, CodeType) else ()


def _imports(code: CodeType) -> Iterator[tuple[str, Unchecked, int]]:
    """The module, the names and the level of each import statement."""
    steps = [step for step in dis.get_instructions(code) if step.opname != "EXTENDED_ARG"]
    for level, names, step in zip(steps, steps[1:], steps[2:], strict=False):
        if step.opname == "IMPORT_NAME":
            yield step.argval, names.argval, level.argval


class Reach:
    """
    What a function reaches.

    ``uses`` has a digest for the function's own code and for each global name that it reaches, and the version of each
    library. ``unknown`` names what could not be read. ``modules`` are the names of the user's modules that were met,
    ``imported`` those that a function imports as it runs, and ``names`` all that the user's code mentions.
    """

    def __init__(self, function: Unchecked) -> None:
        self.uses = {library: libraries.version_of(library) for library in (libraries.PYTHON, libraries.SAGE)}
        self.unknown: set[str] = set()
        self.modules: set[str] = set()
        self.imported: set[str] = set()
        self.names: set[str] = set()
        self._known: dict[Identity, str] = {}
        self._labels: dict[tuple[Identity, str], str] = {}
        self._opened: dict[Identity, ModuleType] = {}  # The user's modules whose attributes may be read.
        self._waiting: list[tuple[str, Unchecked]] = [(OWN_CODE, function)]
        while self._waiting:
            self._read_waiting()
            for module in list(self._opened.values()):
                for name in sorted(self.names.intersection(vars(module))):
                    self._label(vars(module), name, f"{module.__name__}.{name}")
        if self.names & _BY_ANY_NAME:
            self.unknown |= {f"any name in the module {module.__name__}" for module in self._opened.values()}

    def digest(self) -> str:
        """It changes with any of the uses."""
        return _digest(*sorted(f"{label} {digest}" for label, digest in self.uses.items()), *sorted(self.unknown))[:12]

    def _read_waiting(self) -> None:
        while self._waiting:
            label, value = self._waiting.pop(0)
            try:
                self.uses[label] = self._of(value)[:12]
            except RecursionError:
                self.unknown.add(f"{label}, which is too deeply nested")

    def _label(self, namespace: Mapping[str, Unchecked], name: str, label: str) -> str:
        """Note a global name of the user's, so that a change can be put down to it."""
        key = Identity(namespace), name
        if key not in self._labels:
            while label in self._labels.values() or label in self.uses:
                label += "'"
            self._labels[key] = label
            self._waiting.append((label, namespace[name]))
        return self._labels[key]

    def _of_all(self, kind: str, values: Iterable[Unchecked]) -> str:
        return _digest(kind, *map(self._of, values))

    def _of(self, value: Unchecked) -> str:
        """The digest of any value."""
        if type(value) is LazyImport:
            value = value._get_object()
        if type(value) in _PLAIN or type(value) is int:
            return _digest(hex(value) if type(value) is int else repr(value))
        key = Identity(value)
        if key not in self._known:
            self._known[key] = "a cycle"
            self._known[key] = self._of_container(value) or self._of_definition(value) or self._of_object(value)
        return self._known[key]

    def _of_container(self, value: Unchecked) -> str | None:
        """The digest of a tuple, list, set, dictionary or matrix."""
        kind = type(value).__name__
        if type(value) in (tuple, list):
            return self._of_all(kind, value)
        if type(value) in (set, frozenset):
            return _digest(kind, *sorted(map(self._of, value)))
        if type(value) in (dict, MappingProxyType):
            return self._of_all(kind, [part for item in list(value.items()) for part in item])
        if isinstance(value, Matrix):  # Its pickle also has what was last computed of it.
            return self._of_all("matrix", [value.parent(), sorted(value.dict().items()), value.subdivisions()])
        return kind if is_origin(value) else None

    def _of_definition(self, value: Unchecked) -> str | None:
        """The digest of a module, a class, a function or one of their parts."""
        if isinstance(value, ModuleType):
            return self._of_module(value)
        if isinstance(value, CodeType):
            arguments = value.co_argcount, value.co_posonlyargcount, value.co_kwonlyargcount, value.co_flags
            names = value.co_names, value.co_varnames, value.co_freevars, value.co_cellvars
            handlers = getattr(value, "co_exceptiontable", b"")
            return self._of_all("code", [value.co_code, value.co_consts, handlers, arguments, names])
        if isinstance(value, MethodType):
            return self._of_all("method", [value.__func__, value.__self__])
        if isinstance(value, (staticmethod, classmethod)):
            return self._of_all(type(value).__name__, [value.__func__])
        if isinstance(value, property):
            return self._of_all("property", [value.fget, value.fset, value.fdel])
        if isinstance(value, GetSetDescriptorType):
            return _digest("attribute", value.__name__)
        if callable(value) and (named := libraries.name_in_library(value)):
            return self._of_library(*named)
        if isinstance(value, FunctionType):
            return self._of_function(value)
        # Sage's categories make classes, which are saved as the way to make them again.
        return self._of_class(value) if isinstance(value, type) and type(value) not in copyreg.dispatch_table else None

    def _of_library(self, module: str, name: str = "") -> str:
        library = str(libraries.library_of(module))
        self.uses[library] = libraries.version_of(library)
        if name in libraries.READERS or libraries.reads_outside(module):
            self.unknown.add(f"whatever {name or module} reads")
        return _digest(module, name)

    def _of_module(self, module: ModuleType) -> str:
        if libraries.library_of(module.__name__):
            return self._of_library(module.__name__)
        self._opened[Identity(module)] = module
        return _digest("module", module.__name__)

    def _of_function(self, function: FunctionType) -> str:
        """Its code, and the values that it is given in other ways than by a call."""
        enclosed = []
        for cell in function.__closure__ or ():
            with suppress(ValueError):  # The variable has no value yet.
                enclosed.append(cell.cell_contents)
        parts = [function.__code__, function.__defaults__, function.__kwdefaults__, enclosed, vars(function)]
        if libraries.is_users(function):
            self.modules.add(libraries.home_of(function) or "")
            used = [name for code in _with_inner(function.__code__) for name in self._used_by(code, function)]
        else:
            used = [self._of_library(str(libraries.home_of(function)))]
        return _digest(self._of_all("function", parts), *used)

    def _used_by(self, code: CodeType, function: FunctionType) -> Iterator[str]:
        """The global names and the imports of a piece of the user's code."""
        self.names.update(code.co_names, (text for text in code.co_consts if isinstance(text, str)))
        for step in dis.get_instructions(code):
            if step.opname in ("LOAD_GLOBAL", "LOAD_NAME", "LOAD_FROM_DICT_OR_GLOBALS"):
                if step.argval in function.__globals__:
                    yield self._label(function.__globals__, step.argval, step.argval)
                else:
                    yield self._of(getattr(builtins, step.argval, None))
            elif step.opname in ("LOAD_ATTR", "LOAD_METHOD", "IMPORT_FROM") and step.argval in libraries.READERS:
                self.unknown.add(f"whatever {step.argval} reads")
        for module, names, level in _imports(code):
            yield self._of_import(module, names, level, function)

    def _of_import(self, name: str, names: Unchecked, level: int, function: FunctionType) -> str:
        """Carry out an import statement, as the function will."""
        try:
            module = __import__(name, function.__globals__, None, names, level)
        except ImportError:
            return "no such module"
        self.names.update(name.split("."))
        if not libraries.library_of(module.__name__):
            package = module.__name__.partition(".")[0]
            self.imported |= {other for other in sys.modules if other.partition(".")[0] == package}
        return self._of(module)

    def _of_class(self, cls: type) -> str:
        self.modules.add(cls.__module__)
        members = {name: member for name, member in vars(cls).items() if name not in _BOOKKEEPING}
        return self._of_all("class", [cls.__qualname__, type(cls), cls.__bases__, members])

    def _of_object(self, value: Unchecked) -> str:
        """What the pickle of an object would hold and, if its class is the user's, whatever else the object does."""
        cls = type(value)
        try:
            reducer = copyreg.dispatch_table.get(cls)
            reduced = unwrapped(value) or (reducer(value) if reducer else value.__reduce_ex__(4))
        except RecursionError:
            raise
        except Exception:  # Pickling runs the object's own code.
            reduced = None
        is_users = cls.__module__ == libraries.SCRIPTS or not libraries.library_of(cls.__module__)
        own = [cls, getattr(value, "__dict__", None)] if is_users else []
        if isinstance(reduced, tuple):
            return self._of_all("object", [*reduced[:3], *(list(items or ()) for items in reduced[3:5]), *own])
        module = getattr(value, "__module__", cls.__module__)
        if reduced and module != libraries.SCRIPTS and libraries.library_of(module):  # It is saved by its name.
            return self._of_library(module, reduced)
        self.unknown.add(f"an object of the class {cls.__name__}")
        return self._of_all("unknown", own)
