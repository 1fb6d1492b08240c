import base64
import json
import zlib
from hashlib import sha256
from urllib.parse import parse_qsl

import pytest

from flowcore import InputError, load, round_flow
from flowcore.generators.families import generate
from tests.support import INPUTS, SAVED
from visualizer.bundled.samples import samples
from visualizer.export.link import link_query, read_link
from visualizer.replay.run import build_scene
from visualizer.views.settings import Settings


def packed(state):
    return {"v": "1", "s": base64.urlsafe_b64encode(zlib.compress(json.dumps(state).encode())).decode()}


@pytest.mark.parametrize("network", [*samples().values(), load(INPUTS / "names.csv"), None])
def test_a_link_restores_graph_settings_and_step(network):
    settings = Settings(algorithm="batch", mode="random", seed=2**40, k=3, tolerance="1/100")
    assert read_link(dict(parse_qsl(f"{link_query(settings, network)}&step=4"))) == (settings, network, 4)


def test_a_link_cut_anywhere_is_refused():
    state = dict(parse_qsl(link_query(Settings(), samples()["tie"])))["s"]
    for length in range(len(state)):
        with pytest.raises(InputError, match="damaged"):
            read_link({"v": "1", "s": state[:length]})


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ({"v": "4", "s": "x"}, "newer"),
        ({"v": "1", "s": "A" * 9000}, "larger"),
        (packed("0" * 2_000_000), "larger"),
        (packed([]), "damaged"),
        (packed({"settings": {"algorithm": "fast"}, "network": None}), "damaged"),
        (packed({"settings": {"seed": "1"}, "network": None}), "damaged"),
        (packed({"settings": {"screen": -1}, "network": None}), "damaged"),
        (packed({"settings": {"k": 10**15 + 1}, "network": None}), "damaged"),
        (packed({"settings": {}, "network": {"edges": [5]}}), "damaged"),
    ],
)
def test_a_bad_link_gets_a_clear_message(query, message):
    with pytest.raises(InputError, match=message):
        read_link(query)


def test_a_large_graph_gets_no_link():
    with pytest.raises(InputError, match="web page"):
        link_query(Settings(), generate("sparse", 400, 1400))


def test_a_link_of_format_1_into_the_splay_trees_leads_to_the_same_step():
    settings, network = Settings(detail=True), samples()["overlapping"]
    query = dict(parse_qsl(link_query(settings, network)))
    assert read_link({**query, "step": "2"}).step == 2 and query["v"] == "3"
    steps = build_scene(round_flow(network, trace=True, detail=True, **settings.keywords()).trace).steps
    # In format 1 the steps were: the problem, Link A→B, and the rotation of B above A.
    headlines = [steps[read_link({**query, "v": "1", "step": step}).step].headline for step in ("1", "2")]
    assert headlines == ["Link A→B", "Zig: rotate B above A"]


def test_a_link_of_format_1_to_a_large_graph_showed_no_splay_trees():
    query = dict(parse_qsl(link_query(Settings(detail=True), generate("sparse", 39, 60))))
    assert query["v"] == "2"
    settings, _, step = read_link({**query, "v": "1", "step": "7"})
    assert (settings.detail, step) == (False, 7)


@pytest.mark.parametrize("name", samples())
def test_a_link_to_a_sample_is_short(name):
    settings = Settings(graph=name, algorithm="batch", mode="random", seed=12)
    query = link_query(settings, samples()[name])
    assert len(query) < 120 and read_link(dict(parse_qsl(query))) == (settings, samples()[name], 0)


def test_the_defaults_and_samples_that_links_of_format_3_rely_on_have_not_changed():
    """To change a sample, add it under a new name."""
    saved = json.loads((SAVED / "link-3.json").read_bytes())
    settings, network, step = read_link(dict(parse_qsl(saved["link"])))
    assert (network.name, step) == ("A tie", 4)
    assert (
        json.loads(json.dumps({key: getattr(settings, key) for key in saved["settings"]}))
        == saved["settings"]
    )
    for name, digest in saved["samples"].items():
        sample = samples()[name]
        meaning = [sample.nodes, sample.source, sample.sink, [list(map(str, edge)) for edge in sample.edges]]
        assert sha256(json.dumps(meaning).encode()).hexdigest()[:8] == digest, name
