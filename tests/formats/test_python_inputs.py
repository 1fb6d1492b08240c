"""What a Python program hands in, and what it gets back."""

import io
import json

import networkx
import numpy
import pandas
import pytest

import flowcore
from flowcore import Edge, InputError, Network, Table, round_flow, round_table
from tests.formats.examples import edges, floats, opened
from tests.support import INPUTS


def test_tables_from_python():
    frame = pandas.DataFrame({"2023": [10.5, 20.5], 2024: numpy.float32([30.1, 40.9])}, ["n", "s"])
    for given in (
        frame,
        frame.to_numpy().round(1),
        Table([[10.5, 30.1], [20.5, 40.9]], frame.index, frame.columns),
    ):
        assert floats(round_table(given).table.cells) == [[10.5, 30.1], [20.5, 40.9]]
    back = round_table(frame, mode="random", seed=numpy.int64(3)).to_dataframe()
    assert back.sum().to_dict() == {"2023": 31, 2024: 71} and list(back.index) == ["n", "s"]
    assert round_table([33.3, 33.3, 33.4]).rounded == [[33, 33, 34]]


def test_networks_from_python():
    frame = pandas.DataFrame(
        {"from": [1, 2], "to": [2, 1], "flow": numpy.float32([0.1, 0.1]), "unit_cost": [-1, None]}
    )
    result = round_flow(frame.assign(capacity=numpy.inf), k=numpy.int32(2))
    assert (edges(result.network), result.rounded) == ("1 2 0.1 -1; 2 1 0.1 0", [1, 1])
    assert Network([Edge("a", "b", 1, capacity=float("inf"))]).edges[0].capacity is None


@pytest.mark.parametrize(
    "call",
    [
        lambda: Network({("a", "b"): 0.5}),
        lambda: Network([("a", "b")]),
        lambda: Network(None),
        lambda: round_table({"2023": [1.5]}),
        lambda: round_table("1.5"),
        lambda: round_table(None),
        lambda: round_table(numpy.zeros((2, 2, 2))),
        lambda: round_flow(pandas.DataFrame({"x": [1.5]})),
        lambda: Table([[1]], ["a", "b"]),
    ],
)
def test_anything_else_from_python_is_an_input_error(call):
    with pytest.raises(InputError):
        call()


def test_networkx_can_save_a_result_with_the_attributes_that_came_in():
    nodes = [{"id": "s", "demand": -1, "x": 0, "y": 1}, {"id": "t", "demand": 1, "city": "Ely"}]
    links = [{"source": "s", "target": "t", "flow": flow, "weight": 2.5} for flow in ("1/3", "2/3")]
    graph = round_flow(opened(json.dumps({"nodes": nodes, "edges": links}))).to_networkx()
    networkx.write_graphml(graph, saved := io.BytesIO())
    texts = "\n".join(networkx.generate_gml(graph)), json.dumps(networkx.node_link_data(graph, edges="edges"))
    for back in map(opened, (saved.getvalue(), *texts)):
        assert back.supplies == {"s": 1, "t": -1} and sorted(edges(back).split("; ")) == [
            "s t 0 5/2",
            "s t 1 5/2",
        ]
    assert graph.nodes["t"]["city"] == "Ely" and {weight for *_, weight in graph.edges(data="weight")} == {
        2.5
    }
    assert networkx.get_node_attributes(graph, "pos") == {"s": (0, 1)}


def test_a_misspelt_keyword_is_named_at_the_callers_line():
    with pytest.warns(UserWarning, match="'encodng'.*encoding") as network:
        flowcore.load(INPUTS / "long-comment.gml", encodng="cp1252")
    with pytest.warns(UserWarning, match="'total'.*totals") as table:
        flowcore.load_table(INPUTS / "table-subtotals.csv", total=False)
    assert network[0].filename == table[0].filename == __file__
