"""
Making ``?`` show the true arguments

A Parent takes the arguments of its ``__classcall__``, where Python looks at ``__init__``. From version 10, Sage's ``?``
looks at ``__call__`` for any class and has no hook for it, so the docstring of a class begins with its call. It also
shifts the defaults of a function with keyword-only arguments, unless the function answers for itself.
"""

import inspect
from collections.abc import Callable
from typing import TypeVar

from .aliases import Unchecked

_Function = TypeVar("_Function", bound=Callable[..., object])


class ClasscallSignature:
    r"""
    The ``__signature__`` of a class of Parents. Its instances have none, as they are called with other arguments.

    EXAMPLES::

        sage: import inspect
        sage: from sage_uturn import KingTableaux
        sage: inspect.signature(KingTableaux)
        <Signature (n, shape)>
    """

    def __get__(self, instance: Unchecked, owner: Unchecked) -> inspect.Signature:
        if instance is not None:
            raise AttributeError("__signature__")
        call = getattr(
            owner, "__classcall_private__" if "__classcall_private__" in vars(owner) else "__classcall__", None
        )
        constructor = call if inspect.isfunction(call) else owner.__init__
        if not inspect.isfunction(constructor):  # An abstract class, with only Sage's compiled constructor.
            raise AttributeError("__signature__")
        parameters = list(inspect.signature(constructor).parameters.values())[1:]
        return inspect.Signature([parameter.replace(annotation=parameter.empty) for parameter in parameters])


def with_keywords(function: _Function) -> _Function:
    r"""
    Let a ``function`` with keyword-only arguments tell them to Sage's help.

    Sage cannot show them before ``**named``. There they appear as plain arguments, and the docstring has the call.

    EXAMPLES::

        sage: from sage.misc.sageinspect import sage_getargspec
        sage: from sage_uturn.support.signatures import with_keywords
        sage: sage_getargspec(with_keywords(lambda a=1, *, b=2: 0)).defaults
        (1,)
    """

    def arguments() -> inspect.FullArgSpec:
        found = inspect.getfullargspec(function)._replace(annotations={})
        if not found.varkw:
            return found
        defaults = *(found.defaults or ()), *(found.kwonlydefaults or {}).values()
        return found._replace(args=found.args + found.kwonlyargs, defaults=defaults, kwonlyargs=[], kwonlydefaults=None)

    function._sage_argspec_ = arguments  # type: ignore[attr-defined]
    return function
