"""Cartan types, shapes, Weyl elements, polynomial rings and Demazure operators."""

from ._formal import as_quotient, renamed
from ._operands import read_operands

__all__ = ["as_quotient", "read_operands", "renamed"]
