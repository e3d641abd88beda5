"""Sphinx configuration. The figures are drawn by the package on every build."""

import sys
from pathlib import Path
from typing import Any

sys.path.insert(0, str(Path(__file__).parent))

import figures  # noqa: E402

import sage_uturn  # noqa: E402

project = "sage_uturn"
release = sage_uturn.__version__
extensions = ["sphinx.ext.autodoc"]
exclude_patterns = ["_build"]
default_role = "math"
autodoc_default_options = {"members": True, "show-inheritance": True, "exclude-members": "Element"}
autodoc_member_order = "bysource"
autodoc_typehints = "none"
add_module_names = False
toc_object_entries_show_parents = "hide"
html_show_copyright = False
html_theme_options = {"page_width": "1340px", "body_max_width": "none", "description": "U-turn lattice models in Sage"}


def title_module(app: Any, what: str, name: str, module: Any, options: Any, lines: list[str]) -> None:
    """As in Sage, the first line of a module's docstring is its title."""
    if what == "module":
        lines.insert(1, "-" * len(lines[0]))


def public_signature(app: Any, what: str, name: str, cls: Any, options: Any, found: Any, _: Any) -> Any:
    """Show arguments only for classes that users call."""
    if what == "class" and found is not None and not (cls.__doc__ or "").lstrip().startswith("``"):
        return "", None
    return None


def drop_call(app: Any, what: str, name: str, thing: Any, options: Any, lines: list[str]) -> None:
    """A docstring may begin with its call, for Sage's help. Here the heading shows that."""
    if lines and lines[0].startswith(f"``{name.rpartition('.')[2]}("):
        del lines[: lines.index("") + 1]


def setup(app: Any) -> None:
    app.connect("autodoc-process-docstring", title_module)
    app.connect("autodoc-process-docstring", drop_call)
    app.connect("autodoc-process-signature", public_signature)
    app.connect("builder-inited", lambda _: figures.draw(Path(app.srcdir, "_generated")))
