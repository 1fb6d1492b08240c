"""Drawn graphs, saved by networkx, pydot and pandas in drawn ways, read back as they were drawn."""

import io
import json
from fractions import Fraction
from itertools import count
from typing import NamedTuple

import networkx
import pandas
import pydot
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from flowcore import Edge, round_flow
from flowcore.reporting.notes import Kind
from tests.formats.examples import opened
from tests.strategies import examples

NAMES = ["a", "b", "s", "t", "NA", "01", "7", "Köln", "Old Mill", "R&D <1>", 'say "x"', "a,b;c", "東京"]
HEADINGS = {
    "source": ["source", "From", "tail", "SRC", "start"],
    "target": ["target", "To", "head", "DST", "end"],
    "flow": ["flow", "value", "Volume", "amount", "quantity"],
    "cost": ["cost", "weight", "Price", "unit_cost", "shippingCost"],
    "capacity": ["capacity", "cap", "Upper", "ub"],
    "lower": ["lower", "low", "LB"],
}
"""As docs/files.md lists them."""
UNKNOWN_HEADINGS = dict(zip(HEADINGS, ["von", "nach", "menge", "maut", "oben", "unten"], strict=True))
ENCODINGS = st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-32"])

numbers = st.integers(-999, 2999).map(lambda hundredths: Fraction(hundredths, 100))


class Drawn(NamedTuple):
    """Edges, what their file will call each field, and the `columns` that a reader needs for that."""

    edges: list[Edge]
    headings: dict[str, str]
    columns: dict[str, str]

    def attributes(self, edge, fields=("flow", "cost", "capacity", "lower")):
        values = {field: getattr(edge, field) for field in fields if field in self.headings}
        return {self.headings[field]: plain(value) for field, value in values.items() if value is not None}


def plain(value):
    return float(value) if isinstance(value, Fraction) else value


def edges_of(ends, values):
    return st.fixed_dictionaries({"source": ends, "target": ends} | values).map(lambda fields: Edge(**fields))


@st.composite
def drawn_edges(draw, names=NAMES, fields=("flow",)):
    fields = [*fields, *draw(st.lists(st.sampled_from(["cost", "capacity", "lower"]), unique=True))]
    unknown = draw(st.lists(st.sampled_from(fields), unique=True, max_size=2))
    columns = {field: UNKNOWN_HEADINGS[field] for field in unknown}
    headings = {field: columns.get(field) or draw(st.sampled_from(HEADINGS[field])) for field in fields}
    ends = st.sampled_from(draw(st.lists(st.sampled_from(names), min_size=1, max_size=5, unique=True)))
    values = {field: numbers for field in ("flow", "cost", "capacity", "lower") if field in fields}
    first = draw(edges_of(ends, values))
    values |= {bound: st.none() | numbers for bound in ("capacity", "lower") if bound in fields}
    return Drawn([first, *draw(st.lists(edges_of(ends, values), max_size=6))], headings, columns)


@st.composite
def attributed_graphs(draw):
    """A networkx graph, how its edges were drawn, and the rest of the network that it stands for."""
    drawn, graph = draw(drawn_edges()), networkx.MultiDiGraph()
    nodes = draw(st.permutations(sorted({end for edge in drawn.edges for end in edge.ends} | {"lone"})))
    graph.add_nodes_from(nodes)
    keys = [graph.add_edge(*edge.ends, **drawn.attributes(edge)) for edge in drawn.edges]
    by_key = {(*edge.ends, key): edge for edge, key in zip(drawn.edges, keys, strict=True)}
    drawn = drawn._replace(edges=[by_key[key] for key in graph.edges(keys=True)])

    places = draw(st.dictionaries(st.sampled_from(nodes), st.tuples(numbers.map(float), numbers.map(float))))
    supplies = draw(st.dictionaries(st.sampled_from(nodes), numbers))
    word, sign = draw(st.sampled_from([("supply", 1), ("demand", -1)]))
    networkx.set_node_attributes(graph, {node: {"x": x, "y": y} for node, (x, y) in places.items()})
    networkx.set_node_attributes(graph, {node: float(sign * each) for node, each in supplies.items()}, word)
    about = {"source": nodes[0], "sink": nodes[1], "description": "Ely & Wells"}
    about = draw(st.sampled_from([{"source": None, "sink": None, "description": ""}, about]))
    graph.graph.update({key: value for key, value in about.items() if value})
    if max(keys) == 0 and draw(st.booleans()):
        graph = networkx.DiGraph(graph)
    return graph, drawn, about | {"nodes": tuple(nodes), "positions": places, "supplies": supplies or None}


def graphml(graph, **options):
    networkx.write_graphml_xml(graph, stream := io.BytesIO(), **options)
    return stream.getvalue().decode().partition("?>")[2]


NETWORKX_WRITERS = {
    "GraphML": graphml,
    "GraphML with named keys": lambda graph: graphml(graph, named_key_ids=True, prettyprint=False),
    "GML": lambda graph: "\n".join(networkx.generate_gml(graph)),
    "node-link": lambda graph: json.dumps(networkx.node_link_data(graph, edges="edges"), ensure_ascii=False),
    "older node-link": lambda graph: json.dumps(networkx.node_link_data(graph, edges="links"), indent=1),
    "adjacency": lambda graph: json.dumps(networkx.adjacency_data(graph)),
}


@pytest.mark.parametrize("writer", NETWORKX_WRITERS)
@examples(50)
@given(attributed_graphs(), ENCODINGS)
def test_what_networkx_saves(writer, made, encoding):
    graph, drawn, expected = made
    network = opened(NETWORKX_WRITERS[writer](graph).encode(encoding), columns=drawn.columns)
    assert list(network.edges) == drawn.edges
    assert {name: getattr(network, name) for name in expected} == expected
    assert {note.kind for note in network.notes} <= {Kind.TWO_SIDED}


@examples(50)
@given(drawn_edges(), numbers, st.lists(st.booleans(), min_size=7, max_size=7))
def test_a_graphml_default_fills_in_each_edge_that_has_no_value(drawn, default, has_own):
    flow, graph = drawn.headings["flow"], networkx.MultiDiGraph()
    graph.graph["edge_default"] = {flow: float(default)}
    for edge, is_own in zip(drawn.edges, [True, *has_own], strict=False):
        attributes = {key: value for key, value in drawn.attributes(edge).items() if is_own or key != flow}
        graph.add_edge(*edge.ends, **attributes, meant=repr(edge if is_own else edge._replace(flow=default)))
    network = opened(graphml(graph), columns=drawn.columns)
    assert list(map(repr, network.edges)) == [meant for *_, meant in graph.edges(data="meant")]


@examples(50)
@given(drawn_edges(["a", "b", "s", "t", "Köln", "NA"]), st.sampled_from(" \t,;|"), st.integers(1, 3))
def test_an_edge_list_that_networkx_saves(drawn, separator, width):
    graph, fields = networkx.MultiDiGraph(), ["flow", "cost", "capacity"][:width]
    for edge in drawn.edges:
        graph.add_edge(
            *edge.ends, flow=float(edge.flow), cost=float(edge.cost), capacity=float(edge.flow + 1)
        )
    network = opened("\n".join(networkx.generate_edgelist(graph, separator, fields)))
    assert list(network.edges) == [
        Edge(source, target, *(Fraction(str(data[field])) for field in fields))
        for source, target, data in graph.edges(data=True)
    ]
    assert network.notes[0].kind is Kind.NO_HEADINGS


def frame_of(drawn, order):
    rows = [drawn.attributes(edge, HEADINGS) for edge in drawn.edges]
    return pandas.DataFrame(
        rows, columns=[drawn.headings[field] for field in order if field in drawn.headings]
    )


EDGE_TABLES = drawn_edges(fields=("source", "target", "flow"))
ORDERS = st.permutations(list(HEADINGS))


@examples(150)
@given(EDGE_TABLES, ORDERS, ENCODINGS, st.booleans(), st.data())
def test_a_csv_file_that_pandas_saves(drawn, order, encoding, two_sided, data):
    mark, decimal = data.draw(st.sampled_from([(".", None), (",", None), (".", "point"), (",", "comma")]))
    text = frame_of(drawn, order).to_csv(
        sep=data.draw(st.sampled_from(",;\t|")),
        decimal=mark,
        index=data.draw(st.booleans()),
        quoting=data.draw(st.sampled_from([0, 1])),
        lineterminator=data.draw(st.sampled_from(["\n", "\r\n"])),
    )
    named = data.draw(st.sampled_from([None, encoding]))
    network = opened(
        text.encode(encoding), columns=drawn.columns, decimal=decimal, encoding=named, two_sided=two_sided
    )
    senders = {edge.source for edge in drawn.edges if two_sided}
    assert list(network.edges) == [
        edge._replace(target=edge.target + "′") if edge.target in senders else edge for edge in drawn.edges
    ]
    assert list(network.lines) == list(range(2, len(drawn.edges) + 2))
    assert {note.kind for note in network.notes} <= {Kind.TWO_SIDED}


@examples(30)
@given(EDGE_TABLES, ORDERS, st.integers(0, 2), st.integers(0, 2), st.sampled_from([None, "Edges"]))
def test_a_workbook_that_pandas_saves(drawn, order, top, left, sheet):
    with pandas.ExcelWriter(stream := io.BytesIO(), engine="openpyxl") as book:
        other = {"source": ["x"], "target": ["y"], "flow": [1]} if sheet else {"Remarks": ["None"]}
        pandas.DataFrame(other).to_excel(book, sheet_name="Other", index=False)
        frame_of(drawn, order).to_excel(book, sheet_name="Edges", index=False, startrow=top, startcol=left)
    network = opened(stream.getvalue(), columns=drawn.columns, sheet=sheet)
    assert (list(network.edges), network.lines[0]) == (drawn.edges, top + 2)


@examples(30)
@given(EDGE_TABLES, ORDERS)
def test_records_that_pandas_saves_as_json(drawn, order):
    text = frame_of(drawn, order).to_json(orient="records")
    assert list(opened(text, columns=drawn.columns).edges) == drawn.edges


@examples(30)
@given(drawn_edges(fields=("source", "target", "flow")), ORDERS)
def test_a_data_frame_is_read_as_it_is(drawn, order):
    edges = [edge._replace(capacity=None, lower=None) for edge in drawn.edges]
    drawn = Drawn(edges, drawn.headings | {field: field for field in drawn.columns}, {})
    assert list(round_flow(frame_of(drawn, order), allow_imbalance=True).network.edges) == edges


DOT_NAMES = st.sampled_from(["a", "b", "s", "7", "Köln", "Old Mill", 'say "x"'])
DOT_VALUES = st.dictionaries(st.sampled_from(["flow", "cost", "capacity", "weight"]), numbers, max_size=3)
DOT_STATEMENTS = st.recursive(
    st.tuples(DOT_NAMES, DOT_NAMES, DOT_VALUES) | DOT_VALUES,
    lambda inner: st.lists(inner, min_size=1, max_size=4),
    max_leaves=6,
)
"""A tuple is an edge, a dict sets the edges' defaults, and a list is a subgraph."""


def add_statements(graph, statements, defaults, names):
    """Returns the edges. A default holds from where it is set to the end of its own graph or subgraph."""
    edges = []
    for statement in statements:
        match statement:
            case list():
                inner = pydot.Subgraph(next(names))
                edges += add_statements(inner, statement, defaults, names)
                graph.add_subgraph(inner)
            case dict():
                graph.set_edge_defaults(**{key: float(value) for key, value in statement.items()})
                defaults = defaults | statement
            case (source, target, own):
                graph.add_edge(pydot.Edge(source, target, **{key: float(own[key]) for key in own}))
                values = {key: value for key, value in (defaults | own).items() if key != "weight"}
                edges.append(Edge(source, target, **values))
    return edges


@examples(60)
@given(st.lists(DOT_STATEMENTS, min_size=1, max_size=4), st.sampled_from(["", "part", "cluster_"]))
@example([{"cost": 1}, [("a", "s", {}), {"cost": 2}, [("b", "s", {})]], ("s", "a", {})], "part")
def test_graphviz_defaults_hold_inside_their_own_subgraph(statements, prefix):
    graph, names = pydot.Dot(graph_type="digraph"), (prefix and f"{prefix}{at}" for at in count())
    graph.set_node_defaults(shape="box", cost=99)
    edges = add_statements(graph, [{"flow": Fraction(1, 2)}, *statements, ("a", "b", {})], {}, names)
    network = opened(graph.to_string())
    assert list(network.edges) == edges
    assert set(network.nodes) == {end for edge in edges for end in edge.ends}


@examples(25)
@given(drawn_edges(["a", "b", "7", "Köln", "Old Mill"]), st.booleans())
def test_a_graphviz_file_that_networkx_saves_with_flows_as_labels(drawn, with_capacity):
    graph, places = networkx.MultiDiGraph(), {}
    for edge in drawn.edges:
        meant = Edge(*edge.ends, edge.flow, edge.cost, abs(edge.flow) + 1 if with_capacity else None)
        label = "/".join(str(float(number)) for number in (meant.flow, meant.capacity) if number is not None)
        graph.add_edge(*edge.ends, label=label, cost=float(edge.cost), meant=meant)
        places[edge.source] = (float(edge.flow), float(edge.cost))
    networkx.set_node_attributes(graph, {node: f"{x},{y}" for node, (x, y) in places.items()}, "pos")
    edges = [attributes.pop("meant") for *_, attributes in graph.edges(data=True)]
    network = opened(networkx.nx_pydot.to_pydot(graph).to_string())
    assert (list(network.edges), network.positions) == (edges, places)
    assert [note.kind for note in network.notes] == [Kind.SLASH_LABELS] * with_capacity
