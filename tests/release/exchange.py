"""
Save every kind of object on one Sage, and load it on another.

Run ``exchange.py save FOLDER`` with the Python of each Sage, and then ``load FOLDER`` with each.
"""

import sys
import warnings
from pathlib import Path

from record import sage_name
from specimens import SPECIMENS, observed, portable

from sage_uturn.all import dumps, loads


def save(folder):
    (folder / sage_name()).mkdir(parents=True)
    for number, make in enumerate(SPECIMENS.values()):
        (folder / sage_name() / f"{number}.sobj").write_bytes(dumps(make()))


def load(folder):
    others = [path for path in folder.iterdir() if path.name != sage_name()]
    if not others:
        sys.exit(f"no other Sage has saved anything in {folder}")
    for other in others:
        for number, (name, make) in enumerate(SPECIMENS.items()):
            loaded = loads((other / f"{number}.sobj").read_bytes())
            if portable(observed(loaded)) != portable(observed(make())):
                sys.exit(f"the {name} from {other.name} is not the same on {sage_name()}")
        print(f"{sage_name()} loads all {len(SPECIMENS)} objects of {other.name}")


if __name__ == "__main__":
    warnings.filterwarnings("ignore", "a table from a function is saved")
    {"save": save, "load": load}[sys.argv[1]](Path(sys.argv[2]))
