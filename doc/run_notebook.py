"""Execute a notebook with this Sage, check that it showed pictures, and save it with its output."""

import sys
from importlib.util import find_spec
from pathlib import Path

import nbformat
from nbclient import NotebookClient

source, target = map(Path, sys.argv[1:])
notebook = nbformat.read(source, as_version=4)
kernel = "sagemath"
if not find_spec("sage.all_cmdline"):
    # The Sage kernel does not start on a partial set of wheels, so do as the README says for those.
    kernel = "python3"
    notebook.cells.insert(0, nbformat.v4.new_code_cell("%load_ext sage.repl.ipython_extension"))
NotebookClient(notebook, kernel_name=kernel, timeout=300).execute()
for cell in notebook.cells:
    shown = [item for output in cell.get("outputs", []) for item in output.get("data", {}).items()]
    if "picture" in cell.metadata.get("tags", []) and "image/png" not in dict(shown):
        sys.exit(f"no picture was shown by the cell:\n{cell.source}")
    if any("tikzpicture" in data for kind, data in shown if kind in ("text/html", "text/latex")):
        sys.exit(f"TikZ was sent to MathJax by the cell:\n{cell.source}")
target.parent.mkdir(parents=True, exist_ok=True)
nbformat.write(notebook, target)
print(f"{source} ran on the kernel {kernel}")
