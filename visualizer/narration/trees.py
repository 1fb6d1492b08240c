"""Link-cut trees as a viewer follows them: names for their items, and a colour for each preferred path."""

from collections import Counter
from collections.abc import Callable, Iterable
from fractions import Fraction

from flowcore.events import Item
from flowcore.tracing.preferred_path import PreferredPath
from flowcore.tracing.tree_replay import TreeReplay
from visualizer.drawing.graph import Drawing
from visualizer.scene import words
from visualizer.scene.schema import Channels
from visualizer.scene.theme import PATH_COLOURS


class Trees:
    def __init__(self, replay: TreeReplay, drawing: Drawing, cost_text: Callable[[Fraction], str]) -> None:
        self.replay, self.drawing, self.cost_text = replay, drawing, cost_text
        self._colours: dict[frozenset[Item], str] = {}

    def name(self, item: Item) -> str:
        return words.name(item) if isinstance(item, str) else self.drawing.edge_names[item]

    def lit(self, lifted: Item, others: Iterable[Item] = ()) -> Channels:
        """The items that a step is about, as the graph shows them."""
        channels: Channels = {"node": {}, "edge": {}}
        for item in (*others, lifted):
            if isinstance(item, str):
                channels["node"][self.drawing.number_of[item]] = "x" if item == lifted else "lit"
            else:
                channels["edge"][item] = "splayed"
        return channels

    def colour_of(self, path: PreferredPath) -> str:
        return self._colours.get(frozenset(path.stored), "muted")

    def colouring(self) -> Callable[[PreferredPath], str]:
        """`colour_of`, as it is now."""
        colours = dict(self._colours)
        return lambda path: colours.get(frozenset(path.stored), "muted")

    def recolour(self) -> Channels:
        """Call it after each event. A new path takes the colour of the old one that it shares most with."""
        before, now = self.replay.paths_before, self.replay.paths
        if before is now:
            return {}
        paths = {frozenset(path.stored): path for item, path in now.items() if path is not before.get(item)}
        touched = {item for items in paths for item in items}
        old = {items: self._colours.pop(items) for items in list(self._colours) if items & touched}
        channels: Channels = {"cluster": {}, "band": dict.fromkeys(map(int, before.keys() - now.keys()))}
        for items in sorted(paths, key=len, reverse=True):
            if len(items) > 1:
                shared = max(old, key=lambda each: len(each & items), default=frozenset())
                used = Counter([*self._colours.values(), *old.values()])
                fresh = min(PATH_COLOURS, key=used.__getitem__)
                kept = old.pop(shared) if shared & items else fresh
                # Paths share a colour only while they outnumber the colours, or until one of them changes.
                is_shared = shared != items and kept in self._colours.values()
                self._colours[items] = fresh if is_shared else kept
            colour = self._colours.get(items)
            for at, item in enumerate(paths[items].true):
                if isinstance(item, str):
                    channels["cluster"][self.drawing.number_of[item]] = colour
                else:  # A path that starts with an edge only hangs by it.
                    channels["band"][item] = colour if at else None
        return channels
