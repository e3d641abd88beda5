"""A pickle names only Python's own containers and this package's public names, so any Sage can load it."""

import copyreg
import io
import pickle

import pytest
from specimens import SPECIMENS, observed

from sage_uturn.all import NoRMatrixError, Tableau, dumps, infinity

PYTHONS = {"builtins", "__builtin__", "copyreg", "copy_reg", "fractions", "functools", "operator", "_codecs"}


class PlainUnpickler(pickle.Unpickler):
    def find_class(self, module, name):
        ours = module.startswith("sage_uturn") and "._" not in f"{module}.{name}"
        if not ours and module not in PYTHONS:
            raise pickle.UnpicklingError(f"{module}.{name} is not plain")
        return super().find_class(module, name)


def plainly_copied(thing):
    return PlainUnpickler(io.BytesIO(dumps(thing, compress=False))).load()


@pytest.mark.filterwarnings("ignore:a table from a function is saved")
@pytest.mark.parametrize("name", SPECIMENS)
def test_every_pickle_is_plain_data(name, monkeypatch):
    # Once Dask is imported, it pickles all exceptions in its own way.
    monkeypatch.delitem(copyreg.dispatch_table, NoRMatrixError, raising=False)
    specimen = SPECIMENS[name]()
    assert observed(plainly_copied(specimen)) == observed(specimen)


def test_sages_own_pickles_are_not():
    with pytest.raises(pickle.UnpicklingError, match="not plain"):
        plainly_copied(Tableau([[1, infinity]]))
