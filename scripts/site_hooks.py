"""MkDocs hooks: the pages that are kept outside `docs/`, the API page, and a search that works from disk."""

import json
from pathlib import Path
from pkgutil import resolve_name

from mkdocs.structure.files import File

from loadcalc.public import public_members

ROOT = Path(__file__).resolve().parent.parent
PAGES_FROM_ROOT = {"start/changelog.md": "CHANGELOG.md", "contributing/guide.md": "CONTRIBUTING.md"}

# A browser does not start a worker from a file on disk, but it does start one from text in memory.
WORKER_FROM_TEXT = """\
if (location.protocol === "file:") {
  const script = URL.createObjectURL(new Blob([%s], {type: "text/javascript"}));
  window.Worker = class extends Worker { constructor() { super(script); } };
}
"""


def on_files(files, config):
    for page, source in PAGES_FROM_ROOT.items():
        text = (ROOT / source).read_text("utf-8").replace("](docs/", "](../")
        files.append(File.generated(config, page, content=text))
    return files


def on_page_markdown(markdown, page, **_):
    if page.file.src_uri != "reference/api.md":
        return markdown
    return "\n".join([markdown, *(api_entry(path, members) for path, members in public_members().items())])


def api_entry(path, members):
    """A block for mkdocstrings. It lists only methods, because the class's docstring describes the attributes."""
    owner = resolve_name(path)
    methods = [name for name in members if callable(getattr(owner, name, None))]
    return f"::: {path}\n    options: {json.dumps({'members': methods or False})}\n"


def on_post_build(config):
    """Write the search index and its worker as scripts. The theme's `offline` plugin would need a network."""
    site = Path(config.site_dir)
    index = (site / "search/search_index.json").read_text("utf-8")
    (site / "search/search_index.js").write_text(f"var __index = {index}", "utf-8")
    [worker] = site.glob("assets/javascripts/workers/search.*.min.js")
    (site / "search/from_disk.js").write_text(WORKER_FROM_TEXT % json.dumps(worker.read_text("utf-8")), "utf-8")
