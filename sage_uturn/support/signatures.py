"""
Making ``?`` show the true arguments

A Parent takes the arguments of its ``__classcall__``, where Python looks at ``__init__`` and Sage at ``__call__``.
From version 10, Sage's ``?`` also shifts the defaults of a function with keyword-only arguments. Sage has no hook for
a class, so its ``sage_signature`` is wrapped here. It answers as before for anything that is not of this package.
"""

import inspect
import sys

from sage.misc import sageinspect

from .aliases import Unchecked


def _without_annotations(parameters: list[inspect.Parameter]) -> inspect.Signature:
    return inspect.Signature([parameter.replace(annotation=parameter.empty) for parameter in parameters])


class ClasscallSignature:
    r"""
    The ``__signature__`` of a class of Parents. Its instances have none, as they are called with other arguments.

    EXAMPLES::

        sage: import inspect
        sage: from sage_uturn import KingTableaux
        sage: inspect.signature(KingTableaux)
        <Signature (n, shape)>

    An abstract class has none either::

        sage: from sage_uturn.lattice.states import StateSet
        sage: hasattr(StateSet, '__signature__')
        False
    """

    def __get__(self, instance: Unchecked, owner: Unchecked) -> inspect.Signature:
        if instance is not None:
            raise AttributeError("__signature__")
        constructor = owner.__classcall__ if inspect.isfunction(owner.__classcall__) else owner.__init__
        if not inspect.isfunction(constructor):  # An abstract class, with only Sage's compiled constructor.
            raise AttributeError("__signature__")
        return _without_annotations(list(inspect.signature(constructor).parameters.values())[1:])


def _is_ours(thing: Unchecked) -> bool:
    return str(getattr(thing, "__module__", "")).split(".")[0] == __name__.split(".")[0]


def _wrap_sages_signature() -> None:
    """Make Sage's help use Python's signature for this package's classes and functions."""
    sages = sageinspect.sage_signature

    def sage_signature(obj: Unchecked) -> inspect.Signature:
        if _is_ours(obj) and (inspect.isclass(obj) or inspect.isroutine(obj)):
            try:
                return _without_annotations(list(inspect.signature(obj).parameters.values()))
            except ValueError:  # An exception that only inherits its arguments.
                pass
        return sages(obj)

    sage_signature.__doc__ = sages.__doc__
    sageinspect.sage_signature = sage_signature
    # A shell that has shown help before still holds the first function.
    shell = sys.modules.get("IPython.core.oinspect")
    if shell is not None and shell.signature is not inspect.signature:
        shell.signature = sage_signature  # type: ignore[attr-defined]


if hasattr(sageinspect, "sage_signature"):
    _wrap_sages_signature()
