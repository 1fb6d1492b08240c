"""What each algorithm's rounding costs, beside the fractional flow and the best rounding."""

from collections.abc import Mapping
from fractions import Fraction

from visualizer.charts.axes import Axes, Scale
from visualizer.charts.scene import figure_scene
from visualizer.drawing.sketch import Area, Sketch
from visualizer.scene.document import Scene
from visualizer.scene.schema import Step, Words
from visualizer.scene.words import number


def best_cost_scene(before: Fraction, rounded: Mapping[str, Fraction], best: Fraction) -> Scene:
    """`rounded` has each algorithm's cost, by its title."""
    missed, worst = sum(cost > best for cost in rounded.values()), max(rounded.values())
    verdict = (
        f"The best is missed by {missed} of the {len(rounded)} algorithms, by up to {number(worst - best)}."
        if missed
        else "Here every algorithm happens to find the best. Try “Far from the best”."
    )
    if worst > before:
        verdict = f"The value is fractional, and rounding it up raises the cost. {verdict}"
    text = (
        f"{verdict} Cycle cancelling never pushes the costlier way, but an edge that is integral stays as it "
        "is. Finding the best rounding is a minimum-cost flow problem. To watch it solved, turn on "
        "“On to the best” in Explore."
    )
    step = Step("costs", "“No worse” is not “optimal”", text)

    bars = [
        ("Fractional flow", before, "muted"),
        *((title, cost, "blue") for title, cost in rounded.items()),
        ("Best rounding", best, "green"),
    ]
    # The heights are shares of the largest, since a cost may be too large for a float.
    largest = max(abs(cost) for _, cost, _ in bars) or 1
    heights = [float(cost / largest) for _, cost, _ in bars]
    x = Scale(-0.5, len(bars) - 0.5, {at: title for at, (title, _, _) in enumerate(bars)})
    y = Scale(min(0, *heights), max(0.01, *heights), {0: "0"})
    sketch = Sketch()
    sketch.heading("Total cost")
    axes = Axes(sketch, Area(30, 60, 860, 404), x, y)
    for at, (title, cost, colour) in enumerate(bars):
        axes.bar(title, at, 0.7, heights[at], colour, Words(number(cost), colour, 18, True))
    return figure_scene("Best cost", [(step, sketch)])
