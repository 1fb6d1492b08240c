"""One small flow, a → b → c → a, in every format."""

import io

import openpyxl

from flowcore.formats.files import open_files
from flowcore.formats.storage import File

CSV = "source,target,flow,cost\na,b,1.5,2\nb,c,1.5,-1\nc,a,1.5,0\n"
JSON = """{"graph": {"name": "x"},
"nodes": [{"id": "a", "x": 0, "y": 1}, {"id": "b"}, {"id": "c"}], "edges": [
{"source": "a", "target": "b", "flow": 1.5, "cost": 2},
{"source": "b", "target": "c", "flow": "3/2", "cost": -1},
{"source": "c", "target": "a", "flow": 15e-1}]}"""
GML = """Creator "us" graph [ directed 1 # A comment.
node [ id 0 label "a" graphics [ x 0 y -1 ] ] node [ id 1 label "&#98;" ] node [ id 2 label "c" ]
edge [ source 0 target 1 flow 1.5 cost 2 ] edge [ source 1 target 2 flow 1.5 cost -1 ]
edge [ source 2 target 0 flow 1.5 ] ]""".replace('"us" ', '"us"\n')
GRAPHML = """<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="http://www.yworks.com/xml/graphml">
<key id="f" for="edge" attr.name="flow"><default>1.5</default></key>
<key id="w" for="edge" attr.name="weight"/>
<graph edgedefault="directed">
<node id="n0"><data key="g">
<y:ShapeNode><y:Geometry x="0" y="-1"/><y:NodeLabel>a</y:NodeLabel></y:ShapeNode></data></node>
<node id="n1"><data key="label">b</data></node><node id="n2"><data key="label">c</data></node>
<edge source="n0" target="n1"><data key="w">2</data></edge>
<edge source="n1" target="n2"><data key="w">-1</data></edge>
<edge source="n2" target="n0"/></graph></graphml>"""
DIMACS_MIN = "c An instance.\np min 3 4\nn 1 2\nn 3 -2\na 1 2 0 2 1\na 2 3 0 2 1\na 1 3 0 2 5\na 3 1 0 1 1\n"
DIMACS_SOLUTION = "c Its flow.\ns 5.5\nf 1 3 0.5\nf 1 2 1.5\nf 2 3 1.5\n"
DIMACS_MAX = "p max 4 5\nn 1 s\nn 4 t\na 1 2 3\na 1 3 3\na 2 4 2\na 3 4 2\na 2 3 1\n"
TNTP_FLOW = "From \tTo \tVolume \tCost \n1 \t2 \t1.5 \t6.25 \n2 \t1 \t1.5 \t4 \n"
TNTP_NET = (
    "<NUMBER OF NODES> 2\n<END OF "
    "METADATA>\n\n~\tinit_node\tterm_node\tcapacity\tlength\tfree_flow_time\tb\t;\n"
    "\t1\t2\t1\t9\t7\t0.15\t;\n\t2\t1\t1\t9\t8\t0.15\t;\n"
)
TNTP_NODE = "Node\tX\tY\t;\n1\t-96.5\t43.5\t;\n2\t-96\t43\t;\n"


def workbook(**sheets):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(stream)
    return stream.getvalue()


def as_file(content, name="file"):
    return File(name, content.encode() if isinstance(content, str) else content)


def opened(*contents, name="file", **options):
    return open_files([as_file(content, name) for content in contents], **options)


def edges(network):
    return "; ".join(f"{u} {v} {float(flow):g} {cost}" for u, v, flow, cost, *_ in network.edges)


def floats(cells):
    return [list(map(float, row)) for row in cells]
