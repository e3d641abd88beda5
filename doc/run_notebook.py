"""Execute a notebook with this Sage, check that it showed pictures and progress, and save it with its output."""

import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient

source, target = map(Path, sys.argv[1:])
notebook = nbformat.read(source, as_version=4)
NotebookClient(notebook, timeout=300).execute()
for cell in notebook.cells:
    shown = [item for output in cell.get("outputs", []) for item in output.get("data", {}).items()]
    if "picture" in cell.metadata.get("tags", []) and "image/png" not in dict(shown):
        sys.exit(f"no picture was shown by the cell:\n{cell.source}")
    if any("tikzpicture" in data for kind, data in shown if kind in ("text/html", "text/latex")):
        sys.exit(f"TikZ was sent to MathJax by the cell:\n{cell.source}")
    bars = "".join(output.get("text", "") for output in cell.get("outputs", []))
    if "progress" in cell.metadata.get("tags", []) and "100%" not in bars:
        sys.exit(f"no progress bar came to its end in the cell:\n{cell.source}")
target.parent.mkdir(parents=True, exist_ok=True)
nbformat.write(notebook, target)
print(f"{source} ran on the kernel {notebook.metadata.kernelspec.name}")
