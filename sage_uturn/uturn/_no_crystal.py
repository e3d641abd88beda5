"""What an uncoloured model that is no crystal does when it is asked for a crystal's methods."""

from ..support.aliases import Unchecked
from ..tableaux.crystal import PatternCrystal

NO_CRYSTAL = "the states form a crystal only with the paper's weights, marked=True in type B, and no signs in type D"
CRYSTAL_METHODS = [name for name in vars(PatternCrystal) if not name.startswith("_") and name != "picture"]


class NoCrystalError(AttributeError, ValueError):
    """The attribute is missing, so ``hasattr`` is false. It is a ``ValueError`` too, which released programs catch."""


class OnlyOnTheClass:
    """A method of the crystal, which ``UncoloredUTurnModel.atom?`` finds although these models lack it."""

    def __init__(self, name: str) -> None:
        self._name = name

    def __get__(self, model: object, owner: type | None = None) -> Unchecked:
        if model is not None:
            raise AttributeError(self._name)
        return getattr(PatternCrystal, self._name)
