"""What each step lights, moves and puts on its card, against the brute-force model."""

from fractions import Fraction
from math import floor

import numpy as np
import pytest

from flowcore import events, round_flow
from flowcore.methods import ALGORITHMS
from tests.scene.model import against, followed, is_fractional, numbers, said, styled, tenths, value
from visualizer.replay.run import build_scene
from visualizer.scene.schema import Level
from visualizer.scene.theme import EDGE_STYLES

LIT = [name for name, style in EDGE_STYLES.items() if style.halo]
WORD_IN_CODE = {
    "close": "if ",
    "add": "each node",
    "pair": "while",
    "push": "push|PathAdd",
    "choice": "direction|probability",
    "cut": "integral",
    "link": "[Ll]ink|add it|pointer to x",
    "mark": "mark",
    "extend": "hand",
    "pay": "pay",
    "merge": "merge",
    "apart": "merge",
    "reverse": "reverse",
}


@pytest.fixture(params=ALGORITHMS)
def moments(request):
    def each_step():
        for seed in range(1, 7):
            options = {"mode": "random" if seed % 2 else "cost", "seed": seed, "k": 2 + seed % 3}
            result = round_flow(
                tenths(seed), algorithm=request.param, trace=True, allow_imbalance=True, **options
            )
            yield from followed(result.trace, build_scene(result.trace))

    return each_step()


def test_a_step_lights_its_own_edges_and_its_own_line_of_code(moments):
    for model, step, picture in moments:
        lit, event = styled(picture, *LIT), model.trace.log[step.event]
        if step.kind in ("choice", "push"):
            assert lit == {edge for edge, _ in event.cycle}
        elif step.kind in ("link", "merge", "apart", "reverse"):
            assert lit == {event.edge}
        elif step.kind == "cut":
            assert styled(picture, "cut") == {event.edge}
        elif step.kind == "pay":
            assert lit == {edge for edge, _ in event.steps}
        if step.kind in WORD_IN_CODE:
            said(WORD_IN_CODE[step.kind], model.scene.code[step.line])
        assert (step.level == Level.CYCLE) == (step.kind in ("problem", "reduction", "push", "end"))
        assert step.kind != "push" or list(step.motion) == list(event.cycle)


def test_an_edge_that_is_not_lit_shows_its_state(moments):
    for model, step, picture in moments:
        for edge, style in picture["edge"].items():
            is_added = model.edges[edge].role is not None
            assert (style == "hidden") == (is_added and step.kind in ("problem", "end"))
            if style in LIT or step.kind in ("problem", "reduction", "end"):
                continue
            if model.flows[edge] != model.stored[edge]:
                assert style == "owed"
            elif edge in model.forest:
                is_pointer = model.trace.algorithm == "clustered" and edge not in model.inner
                assert style == ("pointer" if is_pointer else "tree")
            elif is_fractional(model.flows[edge]):
                is_at_x = model.x is not None and edge in model.last[events.AddNode].edges
                assert style == ("offered" if is_at_x else "waiting")
            else:
                assert style == "integral"


def test_the_nodes_after_x_wait(moments):
    for model, step, picture in moments:
        styles, nodes = [picture["node"][at] for at in range(len(model.trace.nodes))], model.trace.nodes
        if model.x is None or step.kind == "end":
            assert not {"x", "waiting"} & set(styles)
        else:
            place = nodes.index(model.x)
            assert styles[place:] == ["x"] + ["waiting"] * (len(nodes) - place - 1)
            assert not {"x", "waiting"} & set(styles[:place])


def test_the_choice_card_gives_both_ways(moments):
    for model, step, picture in moments:
        if step.kind != "choice":
            continue
        choice, card = model.last[events.Choice], step.card
        ways = {"forward": choice.cycle, "backward": against(choice.cycle)}
        rooms = {name: model.room(hops) for name, hops in ways.items()}
        assert [way["name"] for way in card["ways"]] == list(ways)
        for way in card["ways"]:
            name, (room, reason) = way["name"], way["lines"]
            assert numbers(r"^availability (\S+)$", room) == [rooms[name]]
            assert way["chosen"] == ((name == "forward") == choice.goes_forward)
            if model.trace.mode == "cost":
                assert model.shows_cost(*said(r"^cost (\S+) a unit$", reason), ways[name])
            else:
                assert numbers(r"^probability (\S+)$", reason) == [1 - rooms[name] / sum(rooms.values())]
        assert card["owed"] == any(model.flows[edge] != model.stored[edge] for edge, _ in choice.cycle)
        assert card["costs"] == (model.trace.mode == "cost") == ("draw" not in card)
        if "draw" in card:
            assert card["draw"]["split"] == float(rooms["backward"] / sum(rooms.values()))
            assert (card["draw"]["at"] < card["draw"]["split"]) == choice.goes_forward
            assert float(*numbers(r"^drew (\S+)$", card["draw"]["text"])) == card["draw"]["at"]

        assert len(card["rows"]) + card["more"] == len(choice.cycle)
        assert len(card["rows"]) == (len(choice.cycle) if len(choice.cycle) <= 6 else 5)
        assert any(row["stops"] for row in card["rows"])
        amounts = [rooms["forward"], -rooms["backward"]][:: 1 if choice.goes_forward else -1]
        for row in card["rows"]:
            edge = model.index[row["edge"]]
            flow, sign = model.flows[edge], dict(choice.cycle)[edge]
            assert list(map(value, row["bounds"])) == [floor(flow), floor(flow) + 1]
            assert row["bar"] == pytest.approx([float(flow % 1 + sign * each) for each in (0, *amounts)])
            assert model.shows_cost(row["cost"], [(edge, sign)])
            assert flow != model.stored[edge] or value(picture["note"][edge]) == sign * amounts[0]


def test_the_turning_arrow_turns_as_the_push_does(moments):
    seen = 0
    for model, step, _ in moments:
        if step.kind in ("choice", "push") and step.turn:
            choice, drawn = model.last[events.Choice], model.scene.drawing["edges"]
            cycle = choice.cycle if choice.goes_forward else against(choice.cycle)
            t = np.linspace(0, 1, 40)[:, None]
            weights = np.hstack([(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3])
            ring = np.concatenate([weights @ drawn[edge]["curve"][::sign] for edge, sign in cycle])
            angles = np.unwrap(np.angle((ring - step.turn[:2]) @ [1, 1j]))
            assert round((angles[-1] - angles[0]) / (2 * np.pi)) == step.turn[2]
            seen += 1
    assert seen


def test_the_first_and_last_steps_show_the_whole_change(moments):
    for model, step, picture in moments:
        own = [(at, edge) for at, edge in enumerate(model.edges) if not edge.role]
        fractional = {at for at, edge in own if is_fractional(edge.flow)}
        if step.kind == "problem":
            assert styled(picture, "fractional") == fractional
            assert ("without bias" in step.text) == (model.trace.mode == "random")
        elif step.kind == "end":
            assert styled(picture, "rounded") == fractional
            notes = {at: note for at, note in picture["note"].items() if note}
            assert notes.keys() == (fractional if model.scene.drawing["labelsAll"] else set())
            assert all(numbers(r"^\((.*)\)$", note) == [model.edges[at].flow] for at, note in notes.items())
            rows = {name: list(map(value, pair)) for name, *pair in step.card["rows"]}
            assert step.card["head"] == ["", "before", "after"] and step.card["downloads"]
            assert rows["fractional edges"] == [len(fractional), 0]
            assert rows["cost"] == [
                sum((edge.cost * edge.flow for _, edge in own), Fraction(0)),
                sum(edge.cost * model.flows[at] for at, edge in own),
            ]
            assert [holds for holds, _ in step.card["checks"][:3]] == [True] * 3
            is_promised = model.trace.mode == "cost" and rows["cost"][1] <= rows["cost"][0]
            assert step.card["checks"][3][0] is (True if is_promised else None)
