import base64
import json
import zlib
from urllib.parse import parse_qsl

import pytest

from flowcore import InputError, load
from flowcore.generators.families import generate
from tests.support import INPUTS
from visualizer.export.link import link_query, read_link
from visualizer.samples import samples
from visualizer.settings import Settings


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
        ({"v": "2", "s": "x"}, "newer"),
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
