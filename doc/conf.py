"""Sphinx configuration. The figures are drawn by the package on every build."""

import sys
from pathlib import Path
from typing import Any

from pygments.lexer import RegexLexer, bygroups, using
from pygments.lexers.python import PythonLexer
from pygments.token import Generic

sys.path.insert(0, str(Path(__file__).parent))

import figures  # noqa: E402

import sage_uturn  # noqa: E402

project = "sage_uturn"
release = sage_uturn.__version__
extensions = ["sphinx.ext.autodoc", "sphinx.ext.extlinks", "sphinx_copybutton"]
extlinks = {"arxiv": ("https://arxiv.org/abs/%s", "arXiv:%s"), "doi": ("https://doi.org/%s", "doi:%s")}
exclude_patterns = ["_build"]
default_role = "math"
autodoc_default_options = {"members": True, "show-inheritance": True, "exclude-members": "Element"}
autodoc_member_order = "bysource"
autodoc_typehints = "none"
add_module_names = False
toc_object_entries_show_parents = "hide"
html_show_copyright = False
html_theme, html_title = "furo", f"sage_uturn {release}"  # The theme of Sage's own manual.
html_static_path, html_css_files = ["_static"], ["manual.css"]
highlight_language = "session"
copybutton_prompt_text, copybutton_prompt_is_regexp = r"sage: |\.\.\.\.: ", True


class SessionLexer(RegexLexer):
    """What follows a prompt of Sage is Python, and any other line is output."""

    tokens = {
        "root": [
            (r"(sage: |\.\.\.\.: )(.*\n)", bygroups(Generic.Prompt, using(PythonLexer))),
            (r".*\n", Generic.Output),
        ]
    }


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
    app.add_lexer("session", SessionLexer)
    app.connect("autodoc-process-docstring", title_module)
    app.connect("autodoc-process-docstring", drop_call)
    app.connect("autodoc-process-signature", public_signature)
    app.connect("builder-inited", lambda _: figures.draw(Path(app.srcdir, "_generated")))
