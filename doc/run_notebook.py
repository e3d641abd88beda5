"""Execute a notebook on the Sage kernel, check that it showed pictures, and save it with its output."""

import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient

source, target = map(Path, sys.argv[1:])
notebook = nbformat.read(source, as_version=4)
NotebookClient(notebook, kernel_name="sagemath", timeout=300).execute()
for cell in notebook.cells:
    kinds = {kind for output in cell.get("outputs", []) for kind in output.get("data", {})}
    if "picture" in cell.metadata.get("tags", []) and "image/png" not in kinds:
        sys.exit(f"no picture was shown by the cell:\n{cell.source}")
    if "tikzpicture" in str([output.get("data", {}).get("text/html") for output in cell.get("outputs", [])]):
        sys.exit(f"TikZ was sent to MathJax by the cell:\n{cell.source}")
target.parent.mkdir(parents=True, exist_ok=True)
nbformat.write(notebook, target)
