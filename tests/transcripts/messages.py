"""What is read from awkward files, and the notes, refusals and results that a user then sees."""

import datetime
from dataclasses import replace
from functools import partial

import networkx
import pandas

import flowcore
from flowcore import InputError, Network, Table
from flowcore.formats import results
from flowcore.formats.decimals import typed_number
from flowcore.formats.files import open_files
from flowcore.formats.number_table import open_table
from flowcore.formats.storage import File
from flowcore.formats.table_results import table_source, table_text
from flowcore.generators.families import generate
from flowcore.model.exact import exact_text
from tests.formats.examples import (
    CSV,
    DIMACS_MAX,
    DIMACS_MIN,
    DIMACS_SOLUTION,
    TNTP_FLOW,
    TNTP_NET,
    TNTP_NODE,
    as_file,
    workbook,
)
from tests.support import INPUTS, commodities, network

HEAD = "from,to,flow\n"
EDGE = ["from", "to", "flow"], ["a", "b", 0.5]
GRAPHML = '<graphml><graph edgedefault="directed">{}</graph></graphml>'
DECLARES_CYRILLIC = '<?xml version="1.0" encoding="cp1251"?>' + GRAPHML.format(
    '<edge source="Ж" target="b"><data key="flow">1</data></edge>'
)
TRIPS = "<TOTAL OD FLOW> 4\n<END OF METADATA>\nOrigin 1\n10 : 0.5; 2 : 1.5; ~ two\nOrigin 2\n2 : 2;\n"


def tntp(text, name="a"):
    return as_file(text, f"{name}.tntp")


NETWORKS = [
    # Text and its encoding.
    (" \n",),
    (b"a,b\0\0,1\nb,c,1\n",),
    ("from,to,flow\nKöln,b,1\n".encode("cp1252"),),
    ("from,to,flow\nKöln,b,1\n".encode("cp1252"), {"encoding": "ascii"}),
    ("from,to,flow\nKöln,b,1\n".encode() + b"\xe9,b,1",),
    (DECLARES_CYRILLIC.encode("cp1251"),),
    (HEAD + "a,b,1\n\x1a",),
    (CSV, {"encoding": "runes"}),
    (CSV, {"decimal": "dot"}),
    (CSV, {"links": "name"}),
    (CSV, {"columns": {"colour": "flow"}}),
    (b"%PDF-1.7",),
    ("*Vertices 2\n",),
    ("x_1 0.5\nx_2 = 1e-3\nDone\n",),
    # Edge tables.
    (HEAD,),
    ("left,right,size\n",),
    ("Flows in May\nleft;right;;size\n",),
    ("id,x,y\na,1,2\n",),
    (HEAD + "a,b,1,5\n",),
    ("from to flow\nOld Mill b 1\n",),
    ("from,to,flow,\na,b,1,5\n",),
    (HEAD + "a,,1\n",),
    (HEAD + ",b,1\n",),
    (HEAD + "a,b,\n",),
    (HEAD + "a,b,1/0\n",),
    (HEAD + "a,b,1e999\n",),
    (HEAD + ",,tons\n# a remark\n#1,b,2\nSum:,,2\nSource: our survey\n",),
    (HEAD + "a,b,1\nLast\n",),
    ("from,to,value,volume\na,b,1,2\n",),
    ("from,to,value,volume\na,b,1,2\n", {"columns": {"flow": "volume"}}),
    ("from,to,flow,toll\na,b,1,2\n", {"columns": {"cost": "Toll"}}),
    ("from,to,flow,cost\na,b,1,2\n", {"columns": {"cost": ""}}),
    (HEAD + "a,b,1\n", {"columns": {"target": ""}}),
    (",from,to,flow,,share,cost,commodity\n0,a,b,1,7,5 %,,1\n1,b,c,1,7,,,2\n",),
    ("from,to,flow,weight,fuel cost,cost per ton,cap,lb\na,b,1,2,3,4,inf,-inf\n",),
    (HEAD + "Old Mill,b,1\nOld\u00a0Mill,b\u200b,1\n",),
    (HEAD + "a,b,0/5\nb,c,3/5\n",),
    (HEAD + "a,b,1/5\nb,c,3/5\n",),
    ("from,to,flow,capacity\na,b,3 / 5,5\n",),
    ("origin,destination,flow\na,b,1\nb,a,1\n",),
    (HEAD + "a,a,1\nb,b,1\n",),
    (HEAD + "a,b,1\nb,a,1\na,c,1\nc,a,1\nb,c,1\nc,b,1\n",),
    (HEAD + "a,a,1\na,b,1\nb,a,1\n",),
    ("from;to;flow\na;b;1,234\n",),
    ("from;to;flow\na;b;1.234\n",),
    ("from;to;flow\na;b;1.234\n", {"decimal": "comma"}),
    ("from;to;flow\na;b;1.234\nb;c;0,5\n",),
    ("from;to;flow\na;b;0.5\nb;c;0,5\n",),
    ("from;to;flow\na;b;1'234.5\nb;c;1 234 567\nc;d;1,234\n",),
    ("a b 0.5 2 9\n",),
    ("3\n2\n1 2 4 7\n2 3 4 1\n",),
    ("3 4\n1 2 4\n2 3 4\n",),
    ("0 1 2\n1 0 3\n0 2 0\n",),
    ("1 2 0.5\n2 3 0.5\n3 1 0.5\n",),
    ("0.5 1.5 2\n1 2 3\n",),
    # Workbooks.
    (workbook(A=EDGE, B=EDGE),),
    (workbook(A=EDGE, B=EDGE), {"sheet": "C"}),
    (workbook(Notes=[["Read me"]], Empty=[], Edges=EDGE),),
    (workbook(Empty=[], Edges=EDGE),),
    (workbook(Notes=[["Read me"]], More=[["And me"]]),),
    (workbook(Empty=[]),),
    (workbook(A=[EDGE[0], ["a", "b", datetime.datetime(2026, 1, 3)]]),),
    (b"PK\x03\x04junk",),
    # JSON.
    ('{"edges": [}',),
    ('{"arcs": []}',),
    ('{"directed": false, "edges": []}',),
    ('[{"from": "a", "to": "b", "flow": 1}, {"from": "a"}]',),
    ('[{"from": {}, "to": "b", "flow": 1}]',),
    ('[{"from": [1, [2, 3]], "to": "\\ud800", "flow": 1, "length": 4, "id": 3, "mode": "rail"}]',),
    ('[{"from": "a", "to": "b", "flow": [1]}]',),
    ('[{"from": "a", "to": "b", "size": 1}]',),
    ('[{"from": "a", "to": "b", "f": 1, "cost": 2}, {"from": "a", "to": "b", "f": 1, "weight": 3}]',),
    ('{"nodes": [{"id": "a", "supply": "much"}], "edges": []}',),
    ('{"nodes": ["a", "a"], "edges": []}',),
    ('{"graph": {"source": "a survey", "name": "May"}, "edges": [{"u": "a", "v": "b", "f": 1}]}',),
    ('{"graph": {"source": "a", "sink": "a"}, "edges": [{"u": "a", "v": "b", "f": 1}]}',),
    ('{"graph": {"node_default": {"pos": "1,2"}}, "nodes": ["a"], "edges": [{"u": "a", "v": "b", "f": 1}]}',),
    ('{"nodes": [{"id": 1}, {"id": 0}], "links": [{"source": 0, "target": 1, "value": 1}]}',),
    ('{"nodes": [{"name": "a"}, {"name": "a"}], "links": [{"source": 0, "target": 1, "value": 1}]}',),
    ('{"nodes": ["a"], "links": [{"source": "a", "target": "a", "value": 1}]}', {"links": "position"}),
    ('{"edges": [{"source": ' + "[" * 102 + "]" * 102 + ', "target": 1}]}',),
    # GML, GraphML and Graphviz.
    ("graph [ ] graph [ ]",),
    ("graph [ edge [ source 0 target 1 flow 1 ] ]",),
    ("graph [ directed 1 edge [ source 0 ] ]",),
    ("graph [ directed 1\nnode [ id ] ]",),
    ("graph [ directed 1 node [",),
    ('graph [ directed 1 node [ id 0 label "a" ] node [ id 1 label "a" ] edge [ source 0 target 1 f 1 ] ]',),
    ('<?xml version="1.0"?><svg/>',),
    ("<graphml><graph>",),
    ('<!DOCTYPE a [<!ENTITY b "c">]><graphml/>',),
    (GRAPHML.format("<hyperedge/>"),),
    (GRAPHML.format("<locator/>"),),
    (GRAPHML.format('<edge source="a"/>'),),
    (GRAPHML.format('<edge source="a" target="b" directed="false"/>'),),
    (GRAPHML.format('<edge source="a" target="b"/>'),),
    ("digraph {\na -> }",),
    ("digraph { a -> {b c} }",),
    ('strict digraph { n1 [label="s"]; n2 [label="t"]; n1 -> n2 [label="1.5/∞"] }',),
    ("digraph { a -> b [label=7, flow=0.5] }",),
    # DIMACS.
    (DIMACS_MIN, DIMACS_SOLUTION),
    (DIMACS_MAX, "f 1 2 0.5\nf 2 4 0.5\n"),
    (DIMACS_MAX,),
    ("p sp 2 1\n",),
    ("p min 2 2\na 1 2 0 1 1\n",),
    ("p min 2 1\nn 1 1\nn 1 2\n",),
    ("p max 2 1\nn 1 s\nn 2 s\n",),
    ("p min 2 1\na 1 2 3\n",),
    ("p max 2 1\na 0 2 3\n",),
    ("p max 2 1\na one 2 3\n",),
    ("p max 5000001 1\n",),
    # TNTP, and companions.
    (tntp(TNTP_FLOW), tntp(TNTP_NET), tntp(TNTP_NODE)),
    (tntp("<NUMBER OF ZONES> 2\n<END OF METADATA>\n1 3 1.5\n3 2 1.5\n"),),
    (tntp(TNTP_NET),),
    (tntp("From To Volume\n"),),
    (tntp("1 2 0.5 3\n2 1 0.5\n"),),
    (tntp("1 2 0.5\nend\n"),),
    (tntp(TRIPS),),
    (HEAD + "1,2,0.5\n", tntp("1 2 1 9 inf 0.15\n")),
    (HEAD + "a,b,0.5\n", "from,to,cost,cap\nb,c,1,2\na,b,3,4\n"),
    (HEAD + "a,b,0.5\n", HEAD + "a,b,2\n"),
    (HEAD + "a,b,0.5\n", "from,to,cost\nb,a,1\n"),
    (HEAD + "a,b,0.5\n", "from,to,cost\na,b,1\na,b,2\n"),
    (HEAD + "a,b,0.5\n", "node,x,y\nz,1,2\n"),
    # Making a flow.
    (CSV, {"make_flow": True}),
    (DIMACS_MIN, {"make_flow": True, "seed": 3}),
    ("from,to,cap\ns,a,3\ns,a,3\na,t,2\n", {"make_flow": True}),
    ("u,v,cap,low\ns,a,3,1\ns,a,3,0\na,t,4,0\nt,s,1,1\n", {"make_flow": True, "source": "s", "sink": "t"}),
    ("from,to,cap\ns,a,3\na,t,2.5\n", {"make_flow": True}),
    ("from,to,cap,low\ns,t,1.7,1.2\n", {"make_flow": True}),
    ("from,to\ns,t\n", {"make_flow": True}),
    ("from,to,cap\na,b,1\nb,a,1\n", {"make_flow": True}),
    ("p min 2 1\nn 1 2\nn 2 -1\na 1 2 0 1 1\n", {"make_flow": True}),
    ("p min 2 1\nn 1 2\nn 2 -2\na 1 2 0 1 1\n", {"make_flow": True}),
]  # fmt: skip
"""The files that are opened together, and then any options."""

TABLES = [
    ("just,words",),
    ("x,y\n1,oops\n2,3\n4,5\n",),
    ("a,1\n", {"header": True}),
    ("1.5,2.5\n", {"range": "B3"}),
    ("9,9,9\n9,1.5,2.5\n9,9,9\n", {"range": "$c$2:b2"}),
    ("1,5\n2,5\n", {"decimal": "comma"}),
    ('"1,5","2,5"\n3,4\n', {"decimal": "comma"}),
    ("1.5\n2.5\n",),
    ("sep=:\n1.5:2.5\n",),
    ("Table 1\n\n,x,y\na,1.5,-\nb,,2\nc,1,1\nd,2,2\nRounded\nSource: census,2021\n",),
    ("Zone,1,2\n1,0.5,1.5\n2,2.5,3.5\n",),
    ("Zone,7,9\na,0.5,1.5\nb,2.5,3.5\n",),
    ("Zone,7,9\na,0.5,1.5\nb,2.5,3.5\n", {"header": True}),
    ("Zone,7,9\n3,0.5,1.5\n4,2.5,3.5\n",),
    ("Zone,0,1\na,0.5,1.5\nb,2.5,3.5\n",),
    ("Year,x,y\n1800,0.5,1.5\n2200,2.5,3.5\n",),
    ("Zone,x,y,Status\na,0.5,1.5,ok\nb,2.5,3.5,ok\n",),
    ("1.5,2,3.5\n1,0.5,1.5\n",),
    ("1.5,2,3.5\n1,0.5,1.5\n2.5,2.5,5\n",),
    ("1.5,2,3.5\n1,0.5,1.5\n2.5,2.5,6\n", {"totals": True}),
    (",x,y\nTotal,9,4\na,1,2\nb,1,2\n",),
    (",x,y\na,1.5,2\nAll,1.5,2\n",),
    (",x,y\na,1,2\nb,3,4\nNorth total,4,6\nc,5,6\nSum,9,12\n",),
    (",x,y,z,Total\na,33.3,33.3,33.3,100\nb,10.1,20.2,30.3,60.6\n",),
    (",x,y,Total\na,1,0.9,2\nb,0.1,2,2\nTotal,1,2.9,\n",),
    (",x,y,Total\na,1,2,3\nb,0.1,2,2.1\nTotal,1.1,4,5.1\n",),
    (",x,y,Total\na,1.5,1.4,3\nb,1.5,2.4,4\nTotal,3,3.8,\n",),
    (",x,y,Total\na,1.5,1.4,3.1\nb,1,1,2\n",),
    (",w,x,y,Total\na,1.7,1.7,1.8,5\nb,1.9,1,1.3,4\nc,1.9,1.9,1,5\nd,1.3,1.2,1.7,4\nTotal,7,6,6,\n",),
    (TRIPS,),
    (TRIPS + "2 : 3;\n",),
    (workbook(Notes=[["Read me"]], Cells=[[1.5, 2.5], [0.125, 1e-7]]),),
]


def said(error):
    yield f"  refused: {error}"
    if error.in_app != str(error):
        yield f"  in the app: {error.in_app}"
    if error.remedies:
        yield f"  remedies: {list(error.remedies)}"


def notes_of(notes):
    return (f"  note: {note}" for note in notes)


def outcome(call, describe):
    try:
        yield from describe(call())
    except InputError as error:
        yield from said(error)


def described_network(read):
    edges = (
        " ".join([*edge.ends, *("-" if number is None else exact_text(number) for number in edge[2:])])
        for edge in read.edges
    )
    yield "  edges: " + "; ".join(edge.removesuffix(" -").removesuffix(" -") for edge in edges)
    supplies = read.supplies and {node: exact_text(supply) for node, supply in read.supplies.items()}
    more = {"name": read.name, "source": read.source, "sink": read.sink, "supplies": supplies}
    more |= {"positions": read.positions, "commodities": read.commodities}
    yield from (f"  {name}: {value}" for name, value in more.items() if value)
    yield from notes_of(read.notes)


def described_table(table):
    yield "  cells: " + "; ".join(" ".join(map(exact_text, row)) for row in table.cells)
    labels = {"corner": table.corner, "rows": table.row_labels, "columns": table.column_labels}
    totals = {"total row": table.total_row, "total column": table.total_column}
    found = [f"{name} {value!r}" for name, value in labels.items() if value]
    found += [f"{name} {value!r}" for name, value in totals.items() if value is not None]
    yield f"  labels: {', '.join(found) or 'none'}"
    yield from notes_of(table.notes)


def title(files, options):
    def shown(content):
        return "a workbook" if len(content) > 2000 else repr(content.decode(errors="backslashreplace")[:130])

    return " + ".join(shown(file.content) for file in files) + (f" with {options}" if options else "")


def read_cases(cases, read, describe):
    for case in cases:
        *contents, options = case if isinstance(case[-1], dict) else (*case, {})
        files = [
            content if isinstance(content, File) else as_file(content, name)
            for content, name in zip(contents, ["one", "two", "three"], strict=False)
        ]
        yield title(files, options)
        yield from outcome(partial(read, files, **options), describe)


def input_files(names, read, describe):
    for name in names:
        yield f"tests/inputs/{name}"
        yield from outcome(partial(read, [File(name, (INPUTS / name).read_bytes())]), describe)


def networks():
    yield "Each edge is: source, target, flow, cost, and then any capacity and lower bound."
    yield from read_cases(NETWORKS, open_files, described_network)
    names = ["cost-formulas-not-cached.xlsx", "error-in-first-column.xlsx", "formula-xlsxwriter-zero.xlsx"]
    yield from input_files(names, open_files, described_network)
    for typed in ["0,5", "1,000.5", "1.000,5", "1.000", "1,000", "1/3"]:
        yield f"{typed!r}, typed in the editor"
        yield from outcome(partial(typed_number, typed), lambda number: [f"  {number}"])


def tables():
    yield from read_cases(TABLES, lambda files, **options: open_table(*files, **options), described_table)


ROUNDINGS = [
    ("s a 1.4 1; s b 0.6 3; a t 1.4 1; b t 0.6 -0.5", {}),
    ("s t 0.25 3; s t 1/3 1", {"optimal": True, "algorithm": "naive"}),
    ("s t 0.5", {"mode": "random", "seed": 1}),
    ("a b 0.5 1; b a 0.5", {"script": [True]}),
    ("s a 0.5; a b 1; b a 0.5; b t 0.5", {"algorithm": "stripping", "seed": 1}),
    ("s t 0.5", {"algorithm": "walks", "seed": 1}),
    ("a x 100.5; a y 199.49997", {}),
    ("a b 1.5; b c 1; c a 1.5", {}),
    ("a b 1.5; b c 1; c a 1.5", {"allow_imbalance": True}),
    ("a b 0.333; a b 0.333; a b 0.333; b a 1", {}),
    ("a b 0.4; a b 0.4; a b 0.4; b a 1", {"tolerance": "0.45"}),
    ("s t 1; s d 1", {"source": "s", "sink": "t"}),
    ("s t 0.5", {"source": "z"}),
    ("s t 0.5", {"source": "s", "sink": "s"}),
    ("s t 1.5 0 1.7", {}),
    ("s t 1.5 0 9 1.6", {}),
    ("a b 0.5; b a 0.5; c c 0.1", {"algorithm": "scaling"}),
    ("a b 0.5; b a 0.5", {"algorithm": "stripping"}),
    ("s t -0.5", {"algorithm": "stripping"}),
    ("s t 0.5; r t 0.5", {"algorithm": "stripping"}),
    ("s t 0.5; s u 0.5", {"algorithm": "stripping"}),
    ("s t 500.5", {"algorithm": "stripping"}),
    *(
        ("s t 0.5", options)
        for options in [
            {"algorithm": "fast"},
            {"mode": "best"},
            {"prefer": "both"},
            {"k": 0},
            {"seed": True},
            {"tolerance": 0.5},
            {"tolerance": "some"},
            {"algorithm": "walks", "mode": "cost"},
            {"algorithm": "stripping", "script": []},
            {"mode": "random", "optimal": True},
        ]
    ),
]

FORK = network("a b 0.25; a c 0.75; c b 0.75")
CALLS = {
    "a supply that is not met": lambda: flowcore.round_flow(network("s t 1", supplies={"s": 2, "t": -1})),
    "trips that do not balance": lambda: flowcore.round_flow(
        open_files([as_file("origin,destination,flow\na,b,1.5\nb,a,1\n")])
    ),
    "a dict of edges": lambda: Network({("a", "b"): 0.5}),
    "an edge with no flow": lambda: Network([("a", "b")]),
    "an edge whose flow is None": lambda: Network([("a", "b", None)]),
    "a list for a network": lambda: flowcore.round_flow([]),
    "an undirected graph": lambda: flowcore.round_flow(networkx.Graph()),
    "a graph with no flow": lambda: flowcore.round_flow(networkx.DiGraph([(1, 2)])),
    "a DataFrame with no ends": lambda: flowcore.round_flow(pandas.DataFrame({"flow": [1]})),
    "a DataFrame with a gap": lambda: flowcore.round_flow(
        pandas.DataFrame({"u": [1], "v": [None], "f": [1]})
    ),
    "a text for a table": lambda: flowcore.round_table("1.5"),
    "a ragged table": lambda: Table([[1, 2], [3]]),
    "too many labels": lambda: Table([[1]], ["a", "b"]),
    "a base of 0": lambda: flowcore.round_table([1.5], base=0),
    "a table by walks": lambda: flowcore.round_table([1.5], algorithm="walks"),
    "the outcomes of walks": lambda: flowcore.outcomes(FORK, algorithm="walks"),
    "the outcomes of 17 loops": lambda: flowcore.outcomes(network(";".join(["a a 0.5"] * 17))),
    "draining below a bound": lambda: flowcore.make_acyclic(network("a b 2 0 5 1; b a 2")),
    "routing with no commodities": lambda: flowcore.route(FORK),
    "routing an edge with no commodity": lambda: flowcore.route(commodities({"x": FORK, "": FORK})),
    "routing half a unit": lambda: flowcore.route(commodities({"x": network("a b 0.5")})),
    "routing a negative flow": lambda: flowcore.route(commodities({"x": network("a b -1")})),
    "an unknown family": lambda: generate("tree", 5, 5),
    "too few nodes": lambda: generate("grid", 1, 5),
    "too few edges": lambda: generate("grid", 9, 2),
    "too many edges": lambda: generate("grid", 9, 5_000_001),
    "a missing file": lambda: flowcore.load("no-such-file.csv"),
}


def indented(*texts):
    return (f"  {line}" for text in texts for line in text.splitlines())


def roundings():
    for edges, options in ROUNDINGS:
        yield f"{edges} with {options}"
        yield from outcome(
            partial(flowcore.round_flow, network(edges), **options),
            lambda result: [*indented(results.result_text(result)), *notes_of(result.notes)],
        )
    for name, call in CALLS.items():
        yield name
        yield from outcome(call, lambda accepted: [f"  accepted: {accepted}"])


def written_files():
    noisy = network("s =t 0.5 1; s =t 1/3 -2; =t s 0.8333333", positions={"s": (0, 1)}, name="Noisy")
    result = flowcore.round_flow(noisy, optimal=True)
    looping = network("a b 0.9999999; b d 0.5; d b 0.5")
    routing = flowcore.route(commodities({"x": FORK, "=y": looping}), seed=2)
    outcomes = flowcore.outcomes(FORK)
    table = Table([["0.25", "1.5"], ["2.75", "0.5"]], ["a", "a"], total_column="Sum")
    bounded = replace(
        network("s t 1.5 2 3 1"), source="s", sink="t", supplies={"s": 1.5}, description="One edge"
    )
    texts = {
        "a result": [results.result_json(result), results.result_csv(result)],
        "a routing": [
            results.routing_text(routing),
            results.routing_json(routing),
            results.routing_csv(routing),
        ],
        "outcomes": [results.outcomes_text(FORK, outcomes), results.outcomes_json(outcomes, ["A note."])],
        "networks": [
            *map(results.network_json, (noisy, bounded, commodities({"x": FORK}))),
            results.network_csv(noisy),
        ],
        "a table": [table_source(table), table_text(flowcore.round_table(table))],
    }
    for name, each in texts.items():
        yield name
        yield from indented(*each)


WRITERS = {
    "reading-networks": networks,
    "reading-tables": tables,
    "rounding": roundings,
    "written-files": written_files,
}
