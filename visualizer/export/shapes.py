"""A data structure's picture in TikZ, by the rules of `player/shapes.js`. One point stands for one pixel."""

from cmath import phase, rect
from collections.abc import Iterator, Mapping, Sequence
from math import hypot

from visualizer.drawing.sketch import size_of
from visualizer.export.latex import escaped
from visualizer.scene.schema import LINE_SPACING, Box, Line, Panel, Shape, Words

_BAND = 10
_ANCHORS = {"start": "left", "middle": "", "end": "right"}
_ENLARGED = {False: 1.15, True: 1.05}  # Latin Modern looks smaller than Arial, though less so in bold.
_Item = tuple[Shape, int, int]

MACROS = r"""% Words in a picture: x, y of the baseline, anchor, colour behind (or none), and the words.
\newcommand\frwords[5]{\pgftext[#3, base, x=#1pt, y=-#2pt]{\fboxsep=1.5pt
  \ifx\relax#4\relax#5\else\kern-\fboxsep\colorbox{#4}{#5}\kern-\fboxsep\fi}}
"""
"""TikZ's own nodes are slow to compile."""


def structure_picture(items: Mapping[str, _Item], canvas: tuple[int, int]) -> str:
    r"""The document must have `MACROS` and `\frfit`, which keeps words to their room."""
    lines = [
        r"\begin{tikzpicture}[x=1pt, y=-1pt]",
        f"\\useasboundingbox (0,0) rectangle {_point(complex(*canvas))};",
    ]
    for shape, x, y in sorted(items.values(), key=lambda item: _layer(item[0])):
        at = complex(x, y)
        match shape:
            case Panel():
                lines.append(_rectangle(shape, at, 12, _stroke(shape.stroke, 1.5)))
            case Line():
                lines += _line(shape, items[shape.start], items[shape.end])
            case Box():
                outline = _stroke(shape.stroke, shape.weight, shape.dash)
                lines += [_rectangle(shape, at, shape.corner, outline)] if shape.width else []
                label = Words(shape.text, shape.ink, shape.size, bold=True, backing="")
                lines += _words(label, at, room=max(shape.width - 7, shape.size))
            case Words():
                lines += _words(shape, at)
    return "\n".join([*lines, r"\end{tikzpicture}%"])


def _layer(shape: Shape) -> int:
    if isinstance(shape, Line):
        return 1 if shape.weight >= _BAND else 2
    return {"panel": 0, "box": 3, "words": 4}[shape.kind]


def _point(point: complex) -> str:
    return f"({point.real:.1f},{point.imag:.1f})"


def _stroke(colour: str, weight: float, dash: Sequence[int] = ()) -> str:
    if not (colour and weight):
        return ""
    pattern = " ".join(f"{'off' if at % 2 else 'on'} {length}pt" for at, length in enumerate(dash))
    return f"draw=fr{colour}, line width={weight}pt, " + (f"dash pattern={pattern}, " if dash else "")


def _rectangle(shape: Panel | Box, at: complex, corner: float, stroke: str) -> str:
    half, fill = complex(shape.width, shape.height) / 2, f"fill=fr{shape.fill}, " if shape.fill else ""
    look = f"{stroke}{fill}rounded corners={min(corner, half.real, half.imag):.1f}pt"
    return f"\\path[{look}] {_point(at - half)} rectangle {_point(at + half)};"


def _words(words: Words, at: complex, room: float = 0) -> Iterator[str]:
    """The layout measured Arial, so a line that is wider in TeX's font is scaled down."""
    font = (
        f"\\fontsize{{{words.size * _ENLARGED[words.bold]:.1f}}}{{0}}\\selectfont" + "\\bfseries" * words.bold
    )
    lines, behind = words.text.split("\n"), words.backing and f"fr{words.backing}"
    room = room or size_of(words.text, words.size)[0]
    for index, line in enumerate(lines):
        if line:
            y = at.imag + words.size * (0.35 + LINE_SPACING * (index - (len(lines) - 1) / 2))
            text = f"{font}\\color{{fr{words.colour}}}" + escaped(line.replace(" ", "\u00a0"))
            fitted = f"\\frfit{{{room:.1f}pt}}{{\\maxdimen}}{{{text}}}"
            yield f"\\frwords{{{at.real:.0f}}}{{{y:.1f}}}{{{_ANCHORS[words.anchor]}}}{{{behind}}}{{{fitted}}}"


def _line(line: Line, start: _Item, end: _Item) -> Iterator[str]:
    first, tip = complex(*start[1:]), complex(*end[1:])
    control = (first + tip) / 2 + rect(2 * line.bend, phase(tip - first)) * -1j
    if line.weight < _BAND or line.bend:
        first, tip = _rim(start, control, 0), _rim(end, control, 3 if line.arrow else 0)
    angle = phase((control if line.bend else first) - tip)
    length = 14 if line.arrow == "open" else 7 + line.weight
    last = tip + rect(0.8 * length, angle) if line.arrow else tip
    # TikZ has only cubic curves. These two controls give the player's quadratic one.
    controls = " and ".join(_point((near + 2 * control) / 3) for near in (first, last))
    way = f".. controls {controls} .." if line.bend else "--"
    cap = "round" if line.weight >= _BAND or line.dash[:1] == (1,) else "butt"
    stroke = _stroke(line.colour, line.weight, line.dash)
    yield f"\\path[{stroke}line cap={cap}] {_point(first)} {way} {_point(last)};"
    if line.arrow:
        head = " -- ".join(map(_point, [tip, *(tip + rect(length, angle + turn) for turn in (0.42, -0.42))]))
        fill = "paper" if line.arrow == "open" else line.colour
        yield f"\\path[{_stroke(line.colour, 2)}fill=fr{fill}, line join=round] {head} -- cycle;"


def _rim(item: _Item, towards: complex, gap: float) -> complex:
    """Where the ray from a rounded rectangle's middle towards a point is `gap` outside it."""
    shape, at = item[0], complex(*item[1:])
    width, height = (shape.width, shape.height) if isinstance(shape, Box | Panel) else (0, 0)
    corner = shape.corner if isinstance(shape, Box) else 0
    inside, outside, angle = 0.0, width + height + gap, phase(towards - at)
    while outside - inside > 0.1:
        point = rect(middle := (inside + outside) / 2, angle)
        across, down = abs(point.real) - width / 2 + corner, abs(point.imag) - height / 2 + corner
        if hypot(max(across, 0), max(down, 0)) > corner + gap:
            outside = middle
        else:
            inside = middle
    return at + rect(inside, angle)
