"""The marks of a data structure or a chart. `player/shapes.js` does the same on screen."""

from collections.abc import Iterator, Mapping

from visualizer.drawing.geometry import Area
from visualizer.drawing.sketch import size_of
from visualizer.export.marks import (
    Curve,
    Figure,
    Mark,
    Rectangle,
    Text,
    arrow_along,
    crossing,
    direction,
    part_of,
    stamp,
)
from visualizer.scene.look import GLYPHS, SHAPES
from visualizer.scene.schema import OPENING_HINT, Box, Line, Panel, Pen, Shape, Words


def shapes_figure(items: Mapping[str, tuple[Shape, int, int]], canvas: tuple[int, int]) -> Figure:
    marks: list[Mark] = []
    printed = [item for key, item in items.items() if key != OPENING_HINT]
    for shape, x, y in sorted(printed, key=lambda item: _layer(item[0])):
        if isinstance(shape, Line):
            marks += _line(shape, _outline(*items[shape.start]), _outline(*items[shape.end]))
        elif isinstance(shape, Words):
            marks += _lines_of_text(shape, complex(x, y), size_of(shape.text, shape.size)[0])
        elif shape.width:
            marks.append(_outline(shape, x, y))
        if isinstance(shape, Box):
            words = Words(shape.text, shape.ink, shape.size, bold=True, backing="")
            marks += _lines_of_text(words, complex(x, y), max(shape.width - 7, shape.size))
    return Figure(Area(0, 0, *canvas), marks)


def _layer(shape: Shape) -> int:
    is_band = isinstance(shape, Line) and shape.weight >= SHAPES.band_weight
    return SHAPES.layers.index("band" if is_band else shape.kind)


def _outline(shape: Shape, x: int, y: int) -> Rectangle:
    if isinstance(shape, Box):
        pen = Pen(shape.stroke, shape.weight, shape.dash, shape.fill)
    elif isinstance(shape, Panel):
        pen = Pen(shape.stroke, SHAPES.panel_outline, fill=shape.fill)
    else:
        return Rectangle(Pen(), complex(x, y), 0, 0)
    half = complex(shape.width, shape.height) / 2
    return Rectangle(pen, complex(x, y), half, min(shape.corner, half.real, half.imag))


def _lines_of_text(words: Words, middle: complex, room: float) -> Iterator[Text]:
    lines = words.text.split("\n")
    for index, line in enumerate(lines):
        at = middle + 1j * words.size * SHAPES.line_spacing * (index - (len(lines) - 1) / 2)
        if line:
            yield Text(line, at, words.size, words.colour, room, words.bold, words.anchor, words.backing)


def _line(line: Line, first: Rectangle, last: Rectangle) -> Iterator[Mark]:
    third = (last.at - first.at) / 3
    aside = -1j * direction(third) * line.bend * 4 / 3
    curve = [first.at, first.at + third + aside, last.at - third + aside, last.at]
    is_band, start, end = line.weight >= SHAPES.band_weight, 0.0, 1.0
    if line.bend or not is_band:
        start = crossing(curve, 0, 1, first.is_near)
        end = crossing(curve, 1, 0, lambda point: last.is_near(point, SHAPES.tip_gap if line.arrow else 0))
    head = SHAPES.open_head if line.arrow == "open" else SHAPES.filled_head + line.weight
    stop, tip, heading = arrow_along(curve, start, end, SHAPES.neck * head)
    is_dotted = line.dash[:1] == (1,)
    pen = Pen(line.colour, line.weight, line.dash)
    yield Curve(pen, part_of(curve, start, stop if line.arrow else end), round_ends=is_band or is_dotted)
    if line.arrow:
        pen = Pen(line.colour, SHAPES.head_outline, fill="paper" if line.arrow == "open" else line.colour)
        yield from stamp(pen, GLYPHS["arrow"], tip, heading * head)
