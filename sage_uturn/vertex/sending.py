"""
Tables with their functions, for a pickler that can send code.

A saved table is plain data, and so holds only some entries of a function. The workers of a sweep need them all.
"""

from ..support.aliases import Reduced, Unchecked
from ._rules import Origin
from .corner import CornerMatrix
from .table import WeightTable


def _assembled(cls: type[WeightTable], attributes: dict[str, Unchecked]) -> WeightTable:
    table = object.__new__(cls)
    table.__dict__.update(attributes)
    return table


def with_its_function(table: WeightTable) -> Reduced | None:
    r"""
    Return a call that makes a ``table`` again from its function, or ``None`` if its entries say all of it.

    EXAMPLES::

        sage: from sage_uturn import LMatrix
        sage: from sage_uturn.vertex.sending import with_its_function
        sage: make, arguments = with_its_function(LMatrix(lambda a, b, c, d, z: z^a))
        sage: make(*arguments)[20, 0, 0, 0]
        z^20
    """
    if not table.rule().origin:
        return None
    own = {name: value for name, value in vars(table).items() if name.startswith("_") and not name.endswith("_")}
    if isinstance(table, CornerMatrix):
        own["_by_surroundings"] = {}  # A cache.
    return _assembled, (type(table), own)


def is_origin(value: Unchecked) -> bool:
    r"""
    Return whether a ``value`` inside such a call is only the name that tells one function from another.

    EXAMPLES::

        sage: from sage_uturn.vertex.sending import is_origin
        sage: is_origin('z')
        False
    """
    return isinstance(value, Origin)
