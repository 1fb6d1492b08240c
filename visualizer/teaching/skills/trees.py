"""Problems on link-cut trees. Calls are drawn at random until the real trees do what the skill is about."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from math import log2
from random import Random
from string import ascii_uppercase

from flowcore import events
from flowcore.tracing.sandbox import SWEEP, Sandbox
from visualizer.moments.sandbox import SandboxObserver
from visualizer.moments.trees import Rotated
from visualizer.scene.words import exact
from visualizer.teaching.examples import forest_example
from visualizer.teaching.exercise import Screen
from visualizer.teaching.question import Placement, choice, numeric, plain_cue
from visualizer.teaching.skills.screens import screens_of
from visualizer.teaching.tree_questions import paths_of

_NUMBERS = "The number beside an item is the least availability rightwards in its subtree."


def _paths(random: Random, size: int) -> Iterator[tuple[list[str], dict[str, str], int]]:
    """The nodes of a path from the top down, each one's parent, and a seed for the flows."""
    while True:
        nodes = random.sample(ascii_uppercase[:size], size)
        yield nodes, {child: parent for parent, child in pairwise(nodes)}, random.randrange(10**6)


def path(random: Random) -> list[Screen]:
    for nodes, parents, seed in _paths(random, random.choice((5, 6))):
        ends = f"{nodes[0]} {nodes[-1]}"
        calls = [f"FindRoot {nodes[-1]}", f"FindRoot {random.choice(nodes[1:])}", f"PathMin {ends}"]
        example = forest_example(Sandbox(parents, len(nodes), seed, calls), len(calls), ["headings"])
        if len(example.questions) == 3:
            break
    order, inner, _ = example.questions
    text = "A splay tree holds a path, and each item has the least availability in its subtree."
    return screens_of(example.scene, [replace(order, uncovers=False), inner], text)


def rotation(random: Random) -> list[Screen]:
    wanted = random.choice(["zig", *["zig-zig", "zig-zag"] * 3])
    for nodes, parents, seed in _paths(random, 5):
        ends = f"{nodes[0]} {nodes[-1]}"
        setup = [f"FindRoot {node}" for node in random.choices(nodes[1:], k=random.randint(1, 2))]
        setup += random.choice([[], [f"PathSum {ends}"], [f"PathMin {ends}"]])
        call = random.choice([f"PathMin {ends}", f"FindRoot {random.choice(nodes[1:])}"])
        sandbox = Sandbox(parents, len(nodes), seed, [*setup, call])
        if _starts_with_a_useful_rotation(sandbox, wanted):
            break
    example = forest_example(sandbox, len(setup), ["stack", "headings"])
    # The first rotation is step 2, after the start and the call.
    steps = {"case": 1, "first": 1, "moved": 1, "lower": 2, "upper": 2}
    questions = (each for each in example.questions if steps.get(each.topic) == each.before)
    return screens_of(example.scene, questions, _NUMBERS)


def _starts_with_a_useful_rotation(sandbox: Sandbox, case: str) -> bool:
    """Does the last call start with this case? Its two new aggregates must differ, or one could be copied."""
    observer = SandboxObserver(sandbox)
    for call in sandbox.calls[:-1]:
        observer.skip(call)
    _, first, *_ = observer.moments(sandbox.calls[-1])
    if not isinstance(first, Rotated) or first.case != case:
        return False
    upper, lower = (paths_of(first)[item].stored[item].total for item in (first.lifted, first.lowered))
    return bool(upper and lower and upper.forward != lower.forward)


def access(random: Random) -> list[Screen]:
    while True:
        nodes, depth, parents = ascii_uppercase[:7], {"A": 0}, {}
        for at, node in enumerate(nodes[1:], 1):
            parents[node] = random.choice(nodes[max(0, at - 3) : at])
            depth[node] = depth[parents[node]] + 1
        calls = [f"FindRoot {node}" for node in random.sample(nodes[1:], 3)]
        sandbox = Sandbox(parents, len(nodes), 1, calls)
        changes = [event for event in sandbox.calls[-1].log if isinstance(event, events.Prefer)]
        is_narrow = len(set(nodes) - set(parents.values())) <= 3
        if is_narrow and any(each.new for each in changes) and sum(bool(each.old) for each in changes) > 1:
            example = forest_example(sandbox, len(calls) - 1, ["numbers"])
            questions = (each for each in example.questions if each.topic in ("joins", "leaves"))
            return screens_of(
                example.scene, questions, "Look at the forest, on the left. Its root is at the top."
            )


def pending(random: Random) -> list[Screen]:
    nodes, parents, seed = next(_paths(random, 5))
    ends = f"{nodes[0]} {nodes[-1]}"
    setup = [f"PathMin {ends}", f"PathSum {ends}"]
    room = Sandbox(parents, len(nodes), seed, setup).edges
    amount = Fraction(random.randint(1, int(10 * min(1 - edge.flow for edge in room)) - 1), 10)
    calls = [f"PathAdd {ends} {exact(amount)}", f"PathMin {ends}", f"Evert {random.choice(nodes[3:])}"]
    example = forest_example(Sandbox(parents, len(nodes), seed, setup + calls), len(setup))
    added, owed, order = (
        [each for each in example.questions if each.topic == t] for t in ("added", "owed", "order")
    )
    text = f"{_NUMBERS} A change is made at the top, and a purple note says what is still owed below."
    return screens_of(
        example.scene, [added[0], max(owed, key=lambda each: each.right != added[0].right), order[-1]], text
    )


def amortised(random: Random) -> list[Screen]:
    size = random.randint(10, 26)
    double, single = (Sandbox("chain", size, 1, [SWEEP], zig_zig) for zig_zig in (True, False))
    scene = forest_example(double, 0, plot=single).scene
    counts, slow = ([call.rotations for call in each.calls[:5]] for each in (double, single))

    def at(step: int, after: int) -> Placement:
        return {"before": step, "after": after, "cue": plain_cue("", "Each bar is one call.")}

    def terms(numbers: list[int]) -> str:
        return ", ".join(map(str, numbers))

    promise = {
        "Yes: every call must take O(log n)": "That would be a worst-case bound for each call.",
        "No: it bounds the total over all the calls": "",
        "No: such a call is just unlikely": "No chance is involved. "
        "The bound holds for every sequence of calls.",
    }
    cause = {
        "Each call lifts a different node": "That is so with zig-zig too.",
        "The splay tree stays about as deep after each call": "",
        "A single rotation is slower than a double one": "We count every rotation, and a zig-zig is two.",
    }
    questions = [
        choice(
            "promise",
            f"The first call took {counts[0]} rotations, and log₂ n is {log2(size):.1f}. "
            "Does that break “amortised O(log n)”?",
            promise,
            list(promise)[1],
            "One call may be slow. With the links that built the chain, any m calls take O(m log n), "
            "so slow calls must be rare.",
            at(1, 1),
        ),
        numeric(
            "average",
            f"With the next one, the calls take {terms(counts)} rotations. What is their mean then?",
            Fraction(sum(counts), 5),
            f"They take {sum(counts)} in all, and {sum(counts)}/5 = {exact(Fraction(sum(counts), 5))}.",
            {Fraction(max(counts)): "That is the worst call.", Fraction(sum(counts)): "That is the total."},
            at(4, 5),
        ),
        choice(
            "single",
            f"With single rotations the same calls take {terms(slow)}. Why do they hardly fall?",
            cause,
            list(cause)[1],
            "Only zig-zig folds the long path that it climbs, which makes the later calls cheap.",
            at(5, size),
        ),
    ]
    return screens_of(
        scene, questions, f"We call FindRoot on each node of a chain of {size}, from its bottom up."
    )
