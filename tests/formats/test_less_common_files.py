"""Forms of the formats that the main examples lack, and the parts of a result that are easy to lose."""

import json
from fractions import Fraction
from string import ascii_letters

import pytest

from flowcore import InputError, Table, load_trace, round_flow, round_table, save_trace
from flowcore.formats.results import aligned
from flowcore.formats.table_results import table_json
from tests.formats.examples import CSV, DIMACS_MIN, DIMACS_SOLUTION, opened
from tests.support import network


def test_columns_may_be_aligned_with_both_spaces_and_tabs():
    edges = opened("source target flow\na\tb 1.5\nb a\t1.5\n").edges
    assert [edge[:3] for edge in edges] == [("a", "b", 1.5), ("b", "a", 1.5)]


@pytest.mark.parametrize(("mark", "proof", "grouped"), [("point", "0.5", "1,250"), ("comma", "0,5", "1.250")])
def test_a_number_read_as_thousands_is_pointed_out(mark, proof, grouped):
    read = opened(f"source;target;flow\na;a;{proof}\nb;b;{grouped}\n")
    assert [edge.flow for edge in read.edges] == [0.5, 1250]
    assert f"decimal {mark}s, so where line 3 has '{grouped}' it was read as thousands" in "".join(read.notes)


def test_a_wide_tntp_file_with_a_volume_column_is_a_flow():
    read = opened("From To Volume Capacity Length Cost\n1 2 1.5 9 8 7\n2 1 1.5 9 8 6\n", name="a.tntp")
    assert [(edge.flow, edge.cost) for edge in read.edges] == [(1.5, 7), (1.5, 6)]


def test_a_truncated_gml_file_says_what_to_look_for():
    with pytest.raises(InputError, match=r"the GML ends too soon\. Look for a missing \]"):
        opened("graph [ directed 1 node [ id 0")


def test_a_trace_opened_after_another_flow_gives_its_costs_and_a_note(tmp_path):
    save_trace(round_flow(network("a b 0.5 3; b a 0.5 4"), trace=True).trace, tmp_path / "trace.json")
    read = opened("source,target,flow\na,b,0.25\nb,a,0.25\n", (tmp_path / "trace.json").read_bytes())
    assert [(edge.flow, edge.cost) for edge in read.edges] == [(0.25, 3), (0.25, 4)]
    assert [note.kind.name for note in read.notes] == ["SECOND_FLOW"]


def test_a_result_becomes_a_networkx_graph_with_its_isolated_nodes_and_bounds():
    given = network("a b 0.5 1 2; b a 0.5 1", nodes=["z", "a", "b"], positions={"z": (1, 2)})
    graph = round_flow(given).to_networkx()
    assert list(graph.nodes(data="pos")) == [("z", (1, 2)), ("a", None), ("b", None)]
    common = {"flow": 0, "fractional_flow": Fraction(1, 2), "cost": 1}
    assert list(graph.edges(data=True)) == [("a", "b", {**common, "capacity": 2}), ("b", "a", common)]


def test_a_rounded_table_as_json():
    document = json.loads(table_json(round_table(Table([["0.9", "0.1"], ["1.1", "2.9"]]))))
    assert set(document) == {
        "format",
        "mode",
        "seed",
        "rounded",
        "rows",
        "columns",
        "totals",
        "error",
        "notes",
    }
    assert document["rounded"] == [[1, 0], [1, 3]]
    assert document["totals"] == {"rows": [1, 4], "columns": [2, 3], "all": 5}


def test_a_second_dimacs_solution_is_pointed_out():
    read = opened(DIMACS_SOLUTION, DIMACS_MIN, DIMACS_SOLUTION + "f 3 1 0\n")
    assert "SECOND_FLOW" in [note.kind.name for note in read.notes]


def test_a_network_is_not_loaded_as_a_trace(tmp_path):
    (tmp_path / "a.csv").write_text(CSV)
    with pytest.raises(InputError, match=r"a\.csv: this is a network, not a trace"):
        load_trace(tmp_path / "a.csv")


def gml(flow):
    return f"""graph [ directed 1 source 0 sink 1 node [ id 0 label "s" ] node [ id 1 label "t" ]
    edge [ source 0 target 1 flow {flow} ] ]"""


def test_terminals_given_by_id_take_their_labels():
    read = opened(gml("1.5"))
    assert (read.source, read.sink) == ("s", "t")


def test_an_edge_with_a_bad_flow_is_named_by_both_ends():
    with pytest.raises(InputError, match="edge 1, 's' → 't'"):
        opened(gml('"much"'))


@pytest.mark.parametrize("inside", ["\n", "\r", "\r\n"])
def test_a_line_break_in_a_quoted_name_stays_as_typed(inside):
    assert opened(f'source,target,flow\r\n"a{inside}b",c,1\r\n').nodes == (f"a{inside}b", "c")


@pytest.mark.parametrize("mark", ".,")
def test_a_node_table_places_the_nodes_whose_rows_make_sense(mark):
    nodes = f"node;Y;X\na;2{mark}5;-1{mark}25\nb;north;3\nc;4\n"
    assert opened(CSV, nodes).positions == {"a": (-1.25, 2.5)}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("source,target,flow\n", "it has no edges. Add one row for each edge."),
        (
            '{"nodes": ["a", "b", "b"], "edges": []}',
            "two nodes are called 'b'. Give each its own name.",
        ),
        (
            "A title\n" + "p,q\n" * 3 + "left,right,size\nw,x,y,z\n",
            "no row has the headings source and target; line 5 has 'left', 'right' and 'size'.",
        ),
    ],
)
def test_a_refusal_begins_with_the_file_and_the_cause(text, message):
    with pytest.raises(InputError) as caught:
        opened(text)
    assert str(caught.value).startswith(f"file: {message}")


def test_tntp_passes_over_comments_and_metadata_but_no_other_words():
    start = "From To Volume\n1 2 1.5\n~ a comment\n<A TAG> 3\n"
    assert len(opened(f"{start}2 1 1.5\n", name="a.tntp").edges) == 2
    for letter in ascii_letters + "#-":
        with pytest.raises(InputError, match="line 5 does not start with a node's number"):
            opened(f"{start}{letter}2 1 1.5\n", name="a.tntp")


def test_terminal_text_is_aligned_and_has_spaces_for_control_codes():
    assert aligned([("a\x1b[1m", "1"), ("é\tb", "22")]) == "a [1m   1\né b    22\n"
