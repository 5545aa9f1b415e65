"""MkDocs hooks: the pages that are kept outside `docs/`, and a search that works from disk."""

import json
from pathlib import Path

from mkdocs.structure.files import File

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


def on_post_build(config):
    """Write the search index and its worker as scripts. The theme's `offline` plugin would need a network."""
    site = Path(config.site_dir)
    index = (site / "search/search_index.json").read_text("utf-8")
    (site / "search/search_index.js").write_text(f"var __index = {index}", "utf-8")
    [worker] = site.glob("assets/javascripts/workers/search.*.min.js")
    (site / "search/from_disk.js").write_text(WORKER_FROM_TEXT % json.dumps(worker.read_text("utf-8")), "utf-8")
