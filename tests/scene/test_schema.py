"""The parts of the schema that mypy cannot check: a picture's channels, and what reaches the JSON."""

import json
from typing import get_type_hints

import pytest

from flowcore import round_flow, round_table
from flowcore.algorithms import ALGORITHMS
from scripts.player_types import members
from visualizer.samples import samples
from visualizer.scene import schema
from visualizer.scene.build import build_scene
from visualizer.scene.table_scene import table_scene


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_steps_are_sent_as_the_schema_declares(algorithm):
    sent = json.loads(
        build_scene(round_flow(samples()["clusters"], algorithm=algorithm, trace=True).trace).json
    )
    channels = get_type_hints(schema.ChannelValues)
    is_optional = {name: optional for name, _, optional in members(schema.Step)}
    for step in sent["steps"]:
        assert step.keys() <= is_optional.keys()
        assert all(is_optional[name] for name in is_optional.keys() - step.keys())
        for name, values in [*step.get("sets", {}).items(), *step.get("shows", {}).items()]:
            assert all(isinstance(value, channels[name] | None) for value in values.values()), name


def test_a_picture_says_which_flows_are_fractional():
    first, *_, last = table_scene(round_table([["0.00004", 2]], trace=True)).pictures()
    assert (first["flow"][0], first["flow"][1]) == ("4e−5", "2")
    assert first["fractional"][0] and not first["fractional"].get(1)
    assert not any(last["fractional"].values())
