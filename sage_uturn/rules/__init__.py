"""
Combinatorics on plain tuples. Nothing here is a Sage Parent or Element.

A *pattern* is a tuple of rows whose parts are all doubled, so that half-integers are ints. A *filling*
is a tuple of the rows of a tableau, with -i for a barred letter and 0 for ∞. Places in a row are
counted from 0, as in Python.

The examples follow one element of type C2 and shape (3, 1)::

    pattern    3   1        doubled    ((6, 2), (4, 2), (4,), (2,))
                 2   1
                   2        reverse King tableau    -2  2  1
                     1                              -1

Type D has its own patterns, key and crystal, in the modules ``even_*``. The layers above reach the rules of a
type through :mod:`sage_uturn.rules.by_type`.

None of the rules is proved here. The tests compare them with Sage's crystals, and the manual lists the
ranges on which they were checked by computation.
"""
