r"""
Sage's names together with the package's

A session of the passagemath wheels starts almost empty, and there even ``1/2`` is a float. This one
import makes it, or plain Python, like a full Sage session. A full Sage does not need it.

EXAMPLES::

    sage: from sage_uturn.all import *
    sage: KingTableaux(2, Partition([1, 1])).cardinality()
    5
"""

from . import *  # noqa: F403
from ._environment import *  # noqa: F403
