"""The manual's recipe for adding a method, followed to the letter in a copy of the source."""

import json
import re
import shutil
import subprocess
import sys

from tests.support import ROOT, view_in

USES = """
from visualizer.cli import main
from visualizer.methods import METHODS

assert METHODS["wander"].modes == ("cost", "random", "scripted")
given = ["sample_graphs/two-routes.json", "--algorithm", "wander"]
assert main(["round", *given, "--trace", "trace.json", "-o", "result.json"]) == 0
assert main(["outcomes", *given, "-o", "outcomes.json"]) == 0
assert main(["export", "trace.json", "-o", "page.html"]) == 0
assert main(["export", *given, "--mode", "random", "--seed", "1", "-o", "slides.tex"]) == 0
"""


def test_a_method_is_two_files_and_an_entry_in_each_list(tmp_path):
    for folder in ("flowcore", "visualizer", "sample_graphs"):
        shutil.copytree(ROOT / folder, tmp_path / folder, ignore=shutil.ignore_patterns("compiled"))
    manual = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    files = re.findall(r"`(\w+/methods/wander\.py)`:\n\n```python\n(.*?)```", manual, re.DOTALL)
    assert len(files) == 2
    for (path, source), record in zip(files, ("METHOD", "VIEW"), strict=True):
        (tmp_path / path).write_text(source, encoding="utf-8")
        listing = (tmp_path / path).with_name("__init__.py")
        text = listing.read_text(encoding="utf-8").replace(" walks\n", " walks, wander\n")
        listing.write_text(
            text.replace(f"naive.{record},", f"naive.{record}, wander.{record},"), encoding="utf-8"
        )

    subprocess.run([sys.executable, "-c", USES], cwd=tmp_path, check=True)

    # The sample's edges are s→a, s→b, a→b, a→t and b→t, and its value is 2.
    flows = [edge["rounded"] for edge in json.loads((tmp_path / "result.json").read_bytes())["edges"]]
    assert (flows[0] + flows[1], flows[0], flows[4]) == (2, flows[2] + flows[3], flows[1] + flows[2])
    assert len(json.loads((tmp_path / "outcomes.json").read_bytes())["outcomes"]) > 1
    steps = json.loads(view_in((tmp_path / "page.html").read_text(encoding="utf-8"))["scene"])["steps"]
    assert re.fullmatch("problem reduction (choice push )+end", " ".join(step["kind"] for step in steps))
    assert "Cycle 1: which way to push?" in (tmp_path / "slides.tex").read_text(encoding="utf-8")
