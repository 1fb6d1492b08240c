"""Files as solvers, offices and lecturers save them. Each stands for a kind, so other spellings follow it."""

import io
import json
from fractions import Fraction

import networkx
import numpy
import openpyxl
import pandas
import pytest

import flowcore
from flowcore import Edge, InputError, Network, Table, limits, round_flow, round_table
from flowcore.formats.number_table import open_table
from flowcore.generators import make_flow
from flowcore.tables import with_totals
from tests.formats.examples import as_file, opened
from tests.support import INPUTS, net_flows


def edges(network):
    return "; ".join(f"{u} {v} {float(flow):g} {cost}" for u, v, flow, cost, *_ in network.edges)


def floats(cells):
    return [list(map(float, row)) for row in cells]


@pytest.mark.parametrize(
    ("name", "expected", "note"),
    [
        ("adjacency-integer-nodes.json", "1 0 0.5 1; 1 2 0.5 5; 0 2 0.5 1", ""),
        ("cost-heading-not-recognised.csv", "s a 0.5 9; s b 0.5 1; a t 0.5 1; b t 0.5 1", ""),
        ("cost-and-weight.json", "s t 0.5 9; s t 0.5 2", ""),
        ("formula-xlsxwriter-zero.xlsx", "s t 0.5 0; s t 0.5 1", "D2"),
        ("merged-cost.xlsx", "s t 0.5 10; s u 0.5 10; u t 0.5 1", ""),
        ("hash-in-a-name.csv", "a b 1.5 0; #1 b 0.5 0; b c 2 0", "no headings"),
        (
            "name-with-no-break-space.csv",
            "s Old Mill 0.5 1; Old Mill t 0.5 9; s b 0.5 2; b t 0.5 1",
            "one node",
        ),
        ("flow-slash-capacity.csv", "s a 0.6 0; a t 0.6 0; s t 1 0", "flow/capacity"),
        ("graphviz-flow-labels.dot", "s a 1.5 0; a t 1.5 0", "flow/capacity"),
        ("nested-directed.graphml", "a b 0.5 0; b a 0.5 0", ""),
        ("creator-on-one-line.gml", "a b 0.5 0; b a 0.5 0", ""),
        ("long-comment.gml", "a b 0.5 0; b a 0.5 0", ""),
        ("prefixed-no-declaration.graphml", "a b 0.5 0; b a 0.5 0", ""),
        ("sep-no-headings.csv", "a b 0.5 0; b a 0.5 0", "no headings"),
    ],
)
def test_a_network_is_read_as_meant(name, expected, note):
    network = flowcore.load(INPUTS / name)
    assert edges(network).replace("\u00a0", " ") == expected
    assert len({node.replace("\u00a0", " ") for node in network.nodes}) == len(network.nodes)
    assert note in " ".join(network.notes) and bool(note) == bool(network.notes)


@pytest.mark.parametrize(
    ("name", "says"),
    [
        ("cost-formulas-not-cached.xlsx", "cell E2.*recalculate"),
        ("error-in-first-column.xlsx", "cell A3.*#DIV/0!"),
        ("pulp-printed-variables.txt", "solver's printout"),
        ("adjacency-matrix-4x4.txt", "a matrix"),
        ("unheaded_node.tntp", "positions"),
        ("nested-undirected.graphml", "undirected"),
        ("course-count-line.txt", "no flow.*'capacity'.*--make-flow"),
        ("trips.tntp", "flowround table"),
    ],
)
def test_a_refusal_says_what_the_file_seems_to_be(name, says):
    with pytest.raises(InputError, match=says):
        flowcore.load(INPUTS / name)


@pytest.mark.parametrize(
    ("content", "says"),
    [
        ('*Vertices 2\n1 "a"\n2 "b"\n*Arcs\n1 2 0.5\n', "Pajek"),
        ("@nodes\nlabel\n0\n1\n@arcs\n\t\tflow\n0 1 0.5\n", "LEMON"),
        ('<?xml version="1.0"?><gexf version="1.2"></gexf>', "GEXF"),
        (b"\x89HDF\r\n\x1a\n\0\0", "HDF5"),
        ("# Objective value = 3\nx[s,a] 0.5\n", "solver's solution"),
        ("flow[s,a] 0.5\nflow[a,t] 0.5\n", "solver's printout"),
        ("Status: Optimal\nRoute_('a',_'b') = 0.5\nRoute_('b',_'a') = 0.5\n", "solver's printout"),
        ("0,1,2\n1,0,3\n0,2,0\n", "a matrix"),
        (",a,b,c\na,0,0.5,0\nb,0,0,0.5\nc,0.5,0,0\n", "a matrix"),
        ("3 4\n0 1 2\n1 2 2\n", "counts 3 and 4, but 2 edges"),
        ("graph { a -- b [label=1] }", "undirected"),
        ("digraph { a -> }", "well-formed"),
        ("digraph { a -> {b c} [label=1] }", "group of nodes"),
        ("from,to,flow,fuel cost,toll cost\na,b,1,2,3\n", "--column cost=NAME"),
    ],
)
def test_other_spellings_of_a_refusal(content, says):
    with pytest.raises(InputError, match=says):
        opened(content)


@pytest.mark.parametrize("heading", ["Cost per ton", "shipping_cost", "costs", "unitCost (€)", "Price/kg"])
def test_a_cost_is_known_by_its_words_and_unused_numbers_are_named(heading):
    network = opened(f"from,to,flow,total cost,weight,{heading},mode\na,b,0.5,4.5,20,9,rail\n")
    assert network.edges[0].cost == 9 and "not used: 'total cost' and 'weight'." in network.notes[0]


def test_a_row_of_units_and_an_empty_cost_are_noted():
    network = opened("from,to,flow,cost\n,,t,EUR\na,b,0.5,\n")
    assert edges(network) == "a b 0.5 0" and [
        "Line 2" in network.notes[0],
        "Empty costs" in network.notes[1],
    ] == [True, True]


def test_networkx_defaults_count_and_a_stray_node_is_noted():
    document = {
        "graph": {"edge_default": {"cost": 4}},
        "nodes": ["a", "b"],
        "edges": [{"source": "a", "target": "B", "flow": 1}],
    }
    network = opened(json.dumps(document))
    assert edges(network) == "a B 1 4" and "added: 'B'" in network.notes[0]


def test_columns_can_be_chosen(command, tmp_path):
    (tmp_path / "a.csv").write_text("Von,Nach,Menge,Maut,cost\na,b,0.5,7,1\n", encoding="utf-8")
    choices = [f"--column={each}" for each in ("source=Von", "target=Nach", "flow=Menge", "cost=Maut")]
    assert command("round", tmp_path / "a.csv", *choices, "--format=csv")[1].endswith("a,b,0.5,0.5,7,1\n")
    assert "no column 'Zoll'" in command("round", tmp_path / "a.csv", *choices, "--column=cost=Zoll")[2]


def test_graphviz_in_the_order_of_its_file():
    text = '// A course\ndigraph "G" { edge [cost=2]; "a b" -> c -> d [label="0.5 / 1"]; '
    text += 'subgraph x { d:n -> "a b" [flow=0.5, weight=9] } }'
    network = opened(text)
    assert edges(network) == "a b c 0.5 2; c d 0.5 2; d a b 0.5 2"
    assert [edge.capacity for edge in network.edges] == [1, 1, None]


@pytest.mark.parametrize("name", ["assignment-same-ids-both-sides.csv", "od-long-form.csv"])
def test_two_sided_is_suggested_and_keeps_each_sum(command, name):
    assert "--two-sided" in command("round", INPUTS / name)[2]
    _, out, notes = command("round", INPUTS / name, "--two-sided", "--format=json")
    rows = pandas.DataFrame(json.loads(out)["edges"])
    assert not notes and [set(rows.groupby(end).rounded.sum()) for end in ("source", "target")] == [{1}, {1}]
    assert round_flow(flowcore.load(INPUTS / name), two_sided=True).rounded == list(rows.rounded)


def test_tntp_zones_and_companions():
    network = flowcore.load(
        INPUTS / "zones_flow.tntp", instance=[INPUTS / "inf_net.tntp", INPUTS / "unheaded_node.tntp"]
    )
    assert round_flow(network).rounded == [3, 1] and network.positions["2"] == (310, 750)
    with pytest.raises(InputError, match="infinite"):
        flowcore.load(INPUTS / "inf_net.tntp", make_flow=True)


def test_made_flows():
    assert sum(round_flow(flowcore.load(INPUTS / "make-flow-thirds.json", make_flow=True)).rounded) == 1
    with pytest.raises(InputError, match=r"Fractional capacities.*0\.5 on line 2"):
        flowcore.load(INPUTS / "make-flow-fractional-capacities.csv", make_flow=True, source="s", sink="t")
    counted = opened("4 5\n0 1 2\n0 2 2\n1 3 2\n2 3 2\n3 4 3\n", make_flow=True)
    assert counted.edges[-1].flow == 3


def test_a_large_network_gets_a_maximum_flow_too(monkeypatch):
    monkeypatch.setattr(make_flow, "_MOST_EDGES_FOR_SIMPLEX", 0)
    graph = networkx.gnm_random_graph(30, 150, seed=1, directed=True)
    given = [Edge(u, v, 0, capacity=1 + (u + v) % 5) for u, v in [*graph.edges, *list(graph.edges)[:20]]]
    for u, v, *_, capacity, _ in given:
        graph[u][v]["capacity"] = graph[u][v].get("capacity", 0) + capacity
    made = make_flow.make_flow(Network(given, source=0, sink=29), 1)
    value = networkx.minimum_cut_value(graph, 0, 29)
    net = net_flows(made.edges, [edge.flow for edge in made.edges])
    assert {node: amount for node, amount in net.items() if amount} == {"0": value, "29": -value}
    assert all(0 <= edge.flow <= edge.capacity for edge in made.edges)


@pytest.mark.parametrize(
    "text", ["source,target,flow\n" + "a,b,x\n" * 11, "graph [" + "edge [ ] " * 11 + "]"]
)
def test_too_many_edges_are_refused_before_they_are_read(monkeypatch, text):
    monkeypatch.setattr(limits, "EDGES", 10)
    with pytest.raises(InputError, match="over 10 edges"):
        opened(text)
    assert len(opened("source,target,flow\n\n" + "a,b,1\n" * 10).edges) == 10


HALVES = [[1.5, 2.5], [1.5, 2.5]]
SHARES = [[33.4, 33.3, 33.3], [16.6, 16.7, 66.7]]


@pytest.mark.parametrize(
    ("name", "cells", "columns", "note"),
    [
        ("table-computed-totals-refused.csv", [[1.1, 1.1], [1.1, 2.2]], "Bus,Car", ""),
        ("table-pandas-all-margins.csv", [[1.1, 1.1], [1.1, 2.2]], "Bus,Car", ""),
        ("table-totals-first.csv", [[1.6, 1.5], [1.6, 1.5]], "Owned,Rented", ""),
        ("table-subtotals.csv", [[1.4, 2.4], [1.4, 2.4], [1.3, 2.3]], "Bus,Car", "'Subtotal'"),
        ("table-fiscal-year-headings.csv", HALVES, "2022/23,2023/24", ""),
        ("table-two-label-columns.csv", HALVES, "Bus,Car", ""),
        (
            "table-two-heading-rows.csv",
            [[1.5, 2.5, 3.5, 4.5]] * 2,
            "Men 2023,Men 2024,Women 2023,Women 2024",
            "",
        ),
        ("table-percent-signs.csv", SHARES, "Bus,Car,Bike", ""),
        ("table-percent-format.xlsx", SHARES, "Bus,Car,Bike", ""),
        ("table-dash-for-nil.csv", [[12.5, 0], [1.5, 20.5]], "Bus,Car", "Dashes"),
        (
            "table-zone-numbers.csv",
            [[0.5, 1.25, 2.25], [1.5, 0.25, 0.25], [2, 1.5, 0.5]],
            "101,102,205",
            "labels",
        ),
        ("trips.tntp", [[0.5, 1.5], [1.5, 0.5]], "1,2", ""),
    ],
)
def test_a_published_table(name, cells, columns, note):
    table = flowcore.load_table(INPUTS / name)
    assert (floats(table.cells), ",".join(table.column_labels)) == (cells, columns)
    assert note in " ".join(table.notes) and bool(note) == bool(table.notes)


@pytest.mark.parametrize(
    "text",
    [
        "Region,A,B\nAll regions,3,5\nNorth,1.5,2.5\nSouth,1.5,2.5\n",
        "Region,A,B\nAll Saints,1.5,2.5\nSouth,1.5,2.5\n",
        "Region,Total,A,B\nNorth,4,1.5,2.5\nSouth,4,1.5,2.5\nSource: census,2021\n",
        "Region;A;B\nNorth;1,5 %;2,5 %\nSouth;1,5 %;2,5 %\n",
        "A,B,Region\n1.5,2.5,North\n1.5,2.5,South\n",
        "Region,A,B,Status\nNorth,1.5,2.5,checked\nSouth,1.5,2.5,checked\n",
        "Region,A,B\n,-,km\nNorth,1.5,2.5\nSouth,1.5,2.5\n",
        "Code,Region,A,B\n101,North,1.5,2.5\n205,South,1.5,2.5\n",
        ",Men,Men\nRegion,2023,2024\nNorth,1.5,2.5\nSouth,1.5,2.5\n",
        ",2023,2024\nRegion,Bus,Bus\nNorth,1.5,2.5\nSouth,1.5,2.5\n",
        ",trips,trips\nmode,Bus,Car\nregion,,\nNorth,1.5,2.5\nSouth,1.5,2.5\n",
        "Size,1/2,3/4\nNorth,1.5,2.5\nSouth,1.5,2.5\n",
        "Day,A,B\n01.02.2024,1.5,2.5\n02.02.2024,1.5,2.5\n",
        "Land,Town,A,B\nNorth,Ely,1.5,2.5\n,Wells,1.5,2.5\nNorth total,,3,5\n",
        "Table 4: trips\n,Mode,\nRegion,Bus,Car\nNorth,1.5,2.5\nSouth,1.5,2.5\n",
    ],
)
def test_other_spellings_of_one_table(text):
    assert floats(open_table(as_file(text)).cells) == HALVES


def test_a_short_first_row_of_headings_keeps_its_place():
    table = open_table(as_file("Region,Men\nRegion,Bus,Car\nNorth,1.5,2.5\nSouth,1.5,2.5\n"))
    assert table.column_labels == ["Men Bus", "Men Car"]


def test_rows_keep_their_published_and_noisy_totals():
    for name, sums in (
        ("table-published-one-decimal.csv", [100, 100]),
        ("table-solver-noise-loses-a-unit.csv", [300, 350]),
    ):
        for seed in range(10):
            result = round_table(flowcore.load_table(INPUTS / name), mode="random", seed=seed)
            assert list(map(sum, result.rounded)) == sums and result.flow.notes


def test_tables_that_pandas_wrote_with_margins():
    random = numpy.random.default_rng(1)
    for _ in range(100):
        frame = pandas.DataFrame(random.random((4, 3)) * 100, list("NESW"), ["Bus", "Car", "Bike"])
        written = frame.assign(All=frame.sum(axis=1))
        written.loc["All"] = written.sum()
        assert floats(open_table(as_file(written.to_csv())).cells) == frame.to_numpy().tolist()


@pytest.mark.parametrize("unusable", ["=B2+C2", "#DIV/0!"])
def test_an_unusable_cell_matters_only_inside_the_range(unusable):
    book = openpyxl.Workbook()
    for row in (["Region", "A", "B"], ["North", 1.5, 2.5, unusable], ["South", 1.5, 2.5]):
        book.active.append(row)
    book.save(saved := io.BytesIO())
    assert floats(open_table(as_file(saved.getvalue()), range="A1:C3").cells) == HALVES
    with pytest.raises(InputError, match="cell D2"):
        open_table(as_file(saved.getvalue()), range="A1:D3")


def test_a_range_and_a_base(command, tmp_path):
    (tmp_path / "a.csv").write_text(
        "x,1,2,3\n\nz,Region,A,B\n9,North,12,9\n9,South,4,23\n7,7,7,7\n", encoding="utf-8"
    )
    for seed in range(8):
        options = ("--range=B3:D5", "--base=5", "--mode=random", f"--seed={seed}", "--format=json")
        rounded = with_totals(json.loads(command("table", tmp_path / "a.csv", *options)[1])["rounded"])
        exact = [[12, 9, 21], [4, 23, 27], [16, 32, 48]]
        assert (numpy.array(rounded) % 5 == 0).all() and (abs(numpy.array(rounded) - exact) < 5).all()
    assert "two corners" in command("table", tmp_path / "a.csv", "--range=B3")[2]
    assert "base cannot be" in command("table", tmp_path / "a.csv", "--range=B3:D5", "--base=0")[2]


@pytest.mark.parametrize(
    ("verb", "text"), [("round", "from,to,flow\n=1+1,b,1/3\n"), ("table", "x,b\n=1+1,1.25\n")]
)
def test_a_workbook_is_written_and_its_names_stay_text(command, tmp_path, verb, text):
    (tmp_path / "a.csv").write_text(text, encoding="utf-8")
    assert command(verb, tmp_path / "a.csv", "-o", tmp_path / "out.xlsx")[0] == 0
    _, row = openpyxl.load_workbook(tmp_path / "out.xlsx").active.rows
    assert (row[0].value, row[0].data_type, row[-1].value) == ("=1+1", "s", 1)
    assert verb == "table" or flowcore.load(tmp_path / "out.xlsx").edges[0][:3] == (
        "=1+1",
        "b",
        Fraction(1, 3),
    )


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
