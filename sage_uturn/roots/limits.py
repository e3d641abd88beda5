"""The released path of the size limits, which programs and pickles name. See :mod:`sage_uturn.support.limits`."""

from ..support.limits import Limits, SizeLimitError, limits

__all__ = ["Limits", "SizeLimitError", "limits"]
