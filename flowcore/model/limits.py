"""How much input we take. docs/files.md gives the same figures to users."""

FILE_BYTES = 300 * 10**6
"""One file, and what a spreadsheet unpacks to."""

EDGES = 5_000_000
"""Edges in one network, and nodes too."""

DIGITS = 1200
"""Characters in one number."""

EXPONENT = 350
"""The largest power of ten, up or down. Every float is within it."""

DENOMINATOR_DIGITS = 400
"""Digits in the common denominator of the flows, and in that of the costs."""

NESTING = 100
"""Levels of nesting that JSON, XML and GML may have."""

GRAPHVIZ_CHARACTERS = 200_000
"""One Graphviz file, since its parser is slow."""

MADE_FLOW_EDGES = 200_000
"""Edges of a network that we make a flow for."""

SHEET_CELLS = 20_000_000
"""The cells that one sheet of a workbook spans, empty ones too."""

STRIPPING_VALUE = 500
"""The value of a flow that path stripping rounds. It draws once for each unit."""

DRAWN_NODES, DRAWN_EDGES = 600, 1500
"""What the player draws. Up to here least-mean cycles find the cheapest rounding, and beyond it networkx."""

OUTCOME_CYCLES = 16
"""Cycles in any one run, when every outcome is listed. Each can double the number of branches."""

OUTCOME_WORK = 500_000
"""Branches times edges, when every outcome is listed."""
