"""DIMACS network flow files: min-cost and max-flow instances, and their solutions.

p min NODES ARCS    n ID SUPPLY    a FROM TO LOW CAP COST
p max NODES ARCS    n ID s|t       a FROM TO CAP
s VALUE             f FROM TO FLOW
"""

import re
from fractions import Fraction

from flowcore.errors import InputError, quoted
from flowcore.formats.companions import combined
from flowcore.graphs.fields import Parsed, read_edge
from flowcore.model import limits
from flowcore.model.exact import to_exact
from flowcore.model.network import Edge, Network
from flowcore.reporting.progress import tracked

_ARC_FIELDS = {"min": ("lower", "capacity", "cost"), "max": ("capacity",)}
_START = re.compile(r"p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+|s[ \t]+[-\d.eE+]+|f[ \t]+\d+[ \t]+\d+[ \t]+\S+")


def is_dimacs(text: str) -> bool:
    lines = (line.strip() for line in text[:200_000].splitlines())
    return bool(_START.fullmatch(next((line for line in lines if line and line[0] != "c"), "")))


def read_dimacs(text: str) -> Parsed:
    file = _Lines()
    lines = text.splitlines()
    for number, line in enumerate(tracked(lines, "Reading", len(lines)), start=1):
        if (words := line.split()) and words[0][0] != "c":
            try:
                file.read(number, words[0], words[1:])
            except InputError as error:
                raise error.at(f"line {number}") from None

    solution = Parsed(Network(file.flows, lines=file.flow_lines), frozenset(["flow"]), omits_zeros=True)
    if file.problem is None:
        return solution
    if len(file.arcs) != file.arc_count:
        raise InputError(
            f"the p line promises {file.arc_count:,} arcs, but the file has {len(file.arcs):,}. "
            "Correct the count, or check that the file is whole."
        )
    # A node with no arc and no supply plays no part, so a huge count costs nothing.
    nodes = sorted(
        {*file.supplies, *file.terminals.values(), *(end for arc in file.arcs for end in arc.ends)}, key=int
    )
    supplies = file.supplies if file.problem == "min" else None
    network = Network(
        file.arcs, nodes, file.terminals.get("s"), file.terminals.get("t"), supplies, lines=file.arc_lines
    )
    no_flow = "this DIMACS instance has no flow, unless its solution file comes with it"
    instance = Parsed(network, frozenset(_ARC_FIELDS[file.problem]), no_flow)
    return combined([solution, instance], []) if file.flows else instance


class _Lines:
    def __init__(self) -> None:
        self.problem: str | None = None
        self.node_count, self.arc_count = limits.EDGES, 0
        self.supplies: dict[str, Fraction] = {}
        self.terminals: dict[str, str] = {}
        self.arcs: list[Edge] = []
        self.arc_lines: list[int] = []
        self.flows: list[Edge] = []
        self.flow_lines: list[int] = []

    def read(self, line: int, kind: str, words: list[str]) -> None:
        match kind, self.problem, words:
            case "p", None, [problem, nodes, arcs]:
                if problem not in _ARC_FIELDS:
                    raise InputError(f"{quoted(problem)} is not a flow problem. We read 'p min' and 'p max'.")
                self.problem, self.node_count, self.arc_count = problem, _count(nodes), _count(arcs)
            case "n", "min", [node, supply]:
                if self._node(node) in self.supplies:
                    raise InputError(f"node {node} has a supply already. Give it one n line.")
                self.supplies[self._node(node)] = to_exact(supply)
            case "n", "max", [node, "s" | "t" as role] if role not in self.terminals:
                self.terminals[role] = self._node(node)
            case "a", str(problem), [tail, head, *numbers] if len(numbers) == len(_ARC_FIELDS[problem]):
                fields = dict(zip(_ARC_FIELDS[problem], numbers, strict=True))
                self.arcs.append(read_edge(self._node(tail), self._node(head), fields))
                self.arc_lines.append(line)
            case "f", _, [tail, head, flow]:
                self.flows.append(read_edge(self._node(tail), self._node(head), {"flow": flow}))
                self.flow_lines.append(line)
            case "s", _, [_]:
                pass
            case _:
                raise InputError(
                    f"{quoted(' '.join([kind, *words]))} is not valid here. After one p line, write "
                    "'n ID SUPPLY' and 'a FROM TO LOW CAP COST' for min, or 'n ID s', "
                    "'n ID t' and 'a FROM TO CAP' for max."
                )

    def _node(self, word: str) -> str:
        if not 1 <= (node := _count(word)) <= self.node_count:
            raise InputError(f"there is no node {word}. Number the nodes from 1 to {self.node_count:,}.")
        return str(node)


def _count(word: str) -> int:
    if not (word.isascii() and word.isdigit()):
        raise InputError(f"{quoted(word)} is not a whole number. Write it in digits.")
    if len(word) > 12 or int(word) > limits.EDGES:
        raise InputError(f"{quoted(word)} is over the limit of {limits.EDGES:,}. Use a smaller network.")
    return int(word)
