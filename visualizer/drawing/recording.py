"""Stores a scene's sketches compactly: each shape once, and for each step only what changed."""

from visualizer.drawing.sketch import Sketch
from visualizer.scene.schema import CANVAS, Panel, Placed, Shape, ShapesPane


class Recording:
    def __init__(self) -> None:
        self.shapes: dict[Shape, int] = {}
        self.insides: dict[tuple[tuple[str, Placed], ...], int] = {}
        self._latest: dict[str, Placed] = {}

    def changes(self, sketch: Sketch) -> dict[str, Placed | None]:
        """What differs from the sketch before. None takes a shape away."""
        before, self._latest = self._latest, self.placed(sketch)
        changes: dict[str, Placed | None] = {key: None for key in before if key not in self._latest}
        changes |= {key: placed for key, placed in self._latest.items() if before.get(key) != placed}
        return changes

    def placed(self, sketch: Sketch) -> dict[str, Placed]:
        placed = {}
        for key, (shape, x, y) in sketch.items.items():
            if isinstance(shape, Panel) and key in sketch.insides:
                shape = shape._replace(opens=self._inside(sketch.insides[key]))
            placed[key] = self.shapes.setdefault(shape, len(self.shapes)), x, y
        return placed

    def pane(self, canvas: tuple[int, int] = CANVAS) -> ShapesPane:
        """A pane with the shapes recorded so far."""
        insides = list(map(dict, self.insides))
        return ShapesPane(kind="shapes", canvas=canvas, shapes=list(self.shapes), insides=insides)

    def _inside(self, sketch: Sketch) -> int:
        whole = tuple(self.placed(sketch).items())
        return self.insides.setdefault(whole, len(self.insides))
