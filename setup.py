import re
from pathlib import Path

from setuptools import find_packages, setup

ROOT = Path(__file__).parent
VERSION = re.findall(r'VERSION = "(.*)"', (ROOT / "sage_uturn/support/version.py").read_text(encoding="utf-8"))[0]
# These bring in the modules, gap, flint and pari wheels.
WHEELS = ["combinat", "graphs", "groups", "singular", "plot", "repl"]

setup(
    name="sage_uturn",
    version=VERSION,
    description="U-turn lattice models, Demazure atoms and keys for Sp(2n), SO(2n+1) and SO(2n) in SageMath",
    long_description=(ROOT / "README.rst").read_text(encoding="utf-8"),
    long_description_content_type="text/x-rst",
    license="GPL-2.0-or-later",
    packages=find_packages(include=["sage_uturn", "sage_uturn.*"]),
    package_data={"sage_uturn": ["py.typed"]},
    python_requires=">=3.10",
    # Neither Sage nor its NumPy is listed: pip would put a second copy beside a real Sage. The import checks both.
    install_requires=["tqdm", "loky>=3.4", "cloudpickle>=2"],
    extras_require={
        "passagemath": [*(f"passagemath-{wheel}>=10.8,<10.9" for wheel in WHEELS), "numpy>=1.23"],
        "dask": ["distributed"],
        "test": ["pytest", "pytest-xdist", "hypothesis", "sympy"],
        "dev": ["build", "mypy", "nbclient", "ruff", "sphinx", "furo", "sphinx-copybutton"],
    },
    classifiers=["Intended Audience :: Science/Research", "Topic :: Scientific/Engineering :: Mathematics"],
)
