"""Drawn instances in DIMACS and TNTP, with their companions in any order, and the flows made for them."""

from collections import Counter
from fractions import Fraction
from math import ceil, floor

import networkx
from hypothesis import assume, given
from hypothesis import strategies as st

from flowcore import Edge, Network
from flowcore.formats.files import open_files
from flowcore.generators import make_flow
from tests.formats.examples import as_file, opened
from tests.strategies import POSITIVE_TENTHS, examples, flows_from_s_to_t, nets_of, seeds

PAIRS = st.lists(
    st.tuples(*[st.sampled_from(["1", "2", "3", "10"])] * 2), min_size=1, max_size=5, unique=True
)
WHOLE = st.integers(0, 9)


@st.composite
def instances(draw):
    """Edges with no parallel ones, some of which carry nothing."""
    flow = st.just(Fraction(0)) | POSITIVE_TENTHS
    return [Edge(*ends, draw(flow), draw(WHOLE), draw(WHOLE), draw(WHOLE)) for ends in draw(PAIRS)]


@examples(60)
@given(instances(), st.sampled_from(["min", "max"]), st.sampled_from([" ", "\t", "  "]), st.data())
def test_dimacs(edges, problem, gap, data):
    carrying = data.draw(st.permutations([edge for edge in edges if edge.flow]))
    assume(carrying)
    if problem == "min":
        lines = [
            "n 2 1.5",
            "n 4 -1.5",
            *(f"a {e.source} {e.target} {e.lower} {e.capacity} {e.cost}" for e in edges),
        ]
        declared = (None, None, {"2": 1.5, "4": -1.5})
    else:
        lines = ["n 4 t", "n 2 s", *(f"a {e.source} {e.target} {e.capacity}" for e in edges)]
        edges, declared = [edge._replace(cost=0, lower=None) for edge in edges], ("2", "4", None)
    instance = "\n".join(["c A comment", f"p {problem} 10 {len(edges)}", "", *lines, ""])
    solution = "\n".join(["s 7", *(f"f {e.source} {e.target} {float(e.flow)}" for e in carrying)])
    files = data.draw(st.sampled_from([(instance, solution), (solution, instance), (instance + solution,)]))
    network = opened(*(text.replace(" ", gap) for text in files))
    assert (list(network.edges), list(network.notes)) == (edges, [])
    assert (network.source, network.sink, network.supplies) == declared
    assert list(network.nodes) == sorted({"2", "4", *(end for edge in edges for end in edge.ends)}, key=int)


@examples(60)
@given(instances(), st.sampled_from(["", ";", " ;"]), st.sampled_from([" ", " : "]), st.booleans(), st.data())
def test_tntp(edges, ending, colon, has_cost, data):
    zones = data.draw(st.integers(0, 3))
    places = {edge.source: (float(edge.flow), float(-edge.cost)) for edge in edges}
    rows = {
        "flow": ["From To Volume Cost"]
        + [f"{e.source}\t{e.target}{colon}{float(e.flow)}" + f" {e.lower}" * has_cost for e in edges],
        "net": [f"<NUMBER OF ZONES> {zones}", "<END OF METADATA>", "~ Tail Head Capacity Length Time B"]
        + [f"\t{e.source} {e.target} {e.capacity} 99 {e.cost} 0.15" for e in edges],
        "node": data.draw(st.sampled_from([[], ["Node X Y"]]))
        + [f"{at} {x} {y}" for at, (x, y) in places.items()],
    }
    files = [as_file("".join(f"{row}{ending}\n" for row in rows[kind]), f"Ely_{kind}.TNTP") for kind in rows]
    network = open_files(data.draw(st.permutations(files)))
    assert list(network.edges) == [Edge(*e.ends, e.flow, e.lower if has_cost else e.cost) for e in edges]
    assert network.positions == places
    supplies = {node: net if int(node) <= zones else round(net) for node, net in nets_of(network).items()}
    assert network.supplies == (supplies if zones else None)


def room_around(flow, slack, has_lower_bounds):
    """An instance that this flow is feasible in. The last two edges leave a choice of flows."""
    edges = [
        Edge(*edge.ends, 0, 0, ceil(edge.flow) + slack, floor(edge.flow) if has_lower_bounds else None)
        for edge in flow.edges
    ]
    return [*edges, Edge("s", "fork", 0, 0, 3), Edge("s", "fork", 0, 0, 3), Edge("fork", "t", 0, 0, 2)]


def maximum_value(edges):
    problem, demands = networkx.MultiDiGraph(), Counter()
    for edge in edges:
        problem.add_edge(*edge.ends, capacity=floor(edge.capacity) - (edge.lower or 0))
        demands.update({edge.source: edge.lower or 0})
        demands.subtract({edge.target: edge.lower or 0})
    problem.add_edge("t", "s", weight=-1)
    networkx.set_node_attributes(problem, demands, "demand")
    return -networkx.network_simplex(problem)[0]


@examples(60)
@given(flows_from_s_to_t(), st.sampled_from([0, 1, Fraction(3, 2)]), st.booleans(), st.booleans(), seeds)
def test_a_made_flow_is_fractional_and_within_its_bounds(flow, slack, has_lower_bounds, has_supplies, seed):
    edges = room_around(flow, slack, has_lower_bounds)
    value = nets_of(flow)["s"] + 1 if has_supplies else maximum_value(edges)
    declared = {"supplies": {"s": value, "t": -value}} if has_supplies else {"source": "s", "sink": "t"}
    made = make_flow.make_flow(Network(edges, **declared), seed)
    assert {node: net for node, net in nets_of(made).items() if net} == {"s": value, "t": -value}
    assert all((edge.lower or 0) <= edge.flow <= floor(edge.capacity) for edge in made.edges)
    assert any(edge.flow % 1 for edge in made.edges)
