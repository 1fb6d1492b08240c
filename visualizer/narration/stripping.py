"""Narration for path stripping: take the flow apart into paths, then draw paths to build a new one."""

from dataclasses import replace
from math import ceil, floor

from flowcore import events
from flowcore.errors import listed
from flowcore.model.fractional import Hop
from flowcore.tracing.followers import Stripping
from visualizer.narration import acyclic, cards, picture, start_and_end
from visualizer.narration.context import Context, Narrator
from visualizer.narration.picture import lit
from visualizer.scene.schema import FactsCard, Level, Step
from visualizer.scene.words import chance, counted, number

_MOST_ROWS = 6
_CODE = {
    "drain": "take off any flow that goes round a cycle",
    "while": "while any flow is left:",
    "strip": "  strip an s–t path, weighted by its least flow",
    "units": "for each unit of the value F:",
    "route": "  send it along a path drawn by weight / F",
    "rest": "draw once more with probability F − ⌊F⌋",
}


def step(event: events.Event, run: Context) -> Step | None:
    if not isinstance(event, events.Strip | events.Route):
        if not isinstance(event, events.Drain):
            return None  # The forest that finds the cycles has a narration of its own.
        told = acyclic.drain(event, "Paths need an acyclic flow, but", run)
        return replace(told, legend=("fractional", "cycle", "integral"))
    hops, temporary = [Hop(edge, 1) for edge in event.path], lit(event.path, "stripped")
    if isinstance(event, events.Strip):
        weight = number(event.weight)
        text = f"The least flow left on {run.walk(hops)} was {weight}. We take that off each of its edges."
        return Step(
            "strip",
            f"Strip a path of weight {weight}",
            text,
            Level.CYCLE,
            temporary=temporary,
            card=_card(run),
        )

    sentences = []
    if event.chance < 1:
        sentences.append(f"The last unit is sent only with probability {chance(event.chance)}.")
    sentences.append(
        f"This unit draws {run.walk(hops)}, whatever the others drew." if hops else "This time it is not."
    )
    if over := [edge for edge in event.path if run.state.flows[edge] > ceil(run.trace.edges[edge].flow)]:
        sentences.append(f"That leaves {listed([run.names[edge] for edge in over], 3)} above the ceiling.")
    headline, line = f"Draw {_draws(run)}", list(_CODE).index("rest" if event.chance < 1 else "route")
    text = " ".join(sentences)
    return Step("route", headline, text, Level.CYCLE, line, temporary=temporary, card=_card(run), motion=hops)


def first_step(run: Context) -> Step:
    text = (
        "This older method takes the flow apart into paths, then sends each unit along a path drawn "
        "at random. Watch whether every edge ends at its floor or its ceiling."
    )
    return replace(start_and_end.problem(run), headline="Path stripping", text=text, card=None)


def last_step(run: Context) -> Step:
    last = start_and_end.result(counted(_draws(run), "draw"), run)
    for at, edge in enumerate(run.trace.edges):
        if not floor(edge.flow) <= run.state.flows[at] <= ceil(edge.flow):
            last.temporary["edge"][at] = "stray"
            last.headline, last.legend = (
                "Integral, but not a valid rounding",
                ("rounded", "stray", "integral"),
            )
    return last


def _draws(run: Context) -> int:
    return run.state.follower(Stripping).draws


def _card(run: Context) -> FactsCard:
    value = max(run.trace.network.net_flows(edge.flow for edge in run.trace.edges).values())
    rows = [
        [run.walk([Hop(edge, 1) for edge in strip.path]), number(strip.weight), chance(strip.weight / value)]
        for strip in run.state.follower(Stripping).strips[-_MOST_ROWS:]
    ]
    return cards.facts(["path", "weight", "probability"], rows)


NARRATOR = Narrator(
    title="Path stripping",
    bound="O(m²)",
    code=_CODE,
    legend=("fractional", "stripped", "integral"),
    step=step,
    first_step=first_step,
    last_step=last_step,
    edge_style=picture.plain_style,
)
