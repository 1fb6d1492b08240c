"""Every answer key and the marking, against a student who shares no code with them."""

import re
from fractions import Fraction
from itertools import product
from math import ceil, floor
from random import Random

import pytest

from flowcore import round_flow
from flowcore.algorithms import ALGORITHMS
from tests.support import multigraph, net_flows, network
from tests.teaching.student import Student, value
from visualizer.export.formats import exported
from visualizer.samples import samples
from visualizer.teaching.free_play import FreePlay
from visualizer.teaching.lesson_files import lesson_paths, read_lesson
from visualizer.teaching.practice import Practice
from visualizer.teaching.problems import DIFFICULTIES, problem

each_algorithm = pytest.mark.parametrize("algorithm", ALGORITHMS)


def run(given, algorithm, mode, seed=1):
    random = Random(seed)
    options = {"script": [random.random() < 0.5 for _ in range(40)]} if mode == "scripted" else {"mode": mode}
    return round_flow(
        given, algorithm=algorithm, seed=seed, k=2 + seed % 2, allow_imbalance=True, trace=True, **options
    )


def meaning(text):
    """An option's words as the student gives them."""
    marks = re.findall(r"([+−]\S+) on ([^\s,]+)", text)
    return {node: value(amount) for amount, node in marks} if marks else text


def check_solution(solution, right):
    if isinstance(right[0], Fraction):
        assert [value(solution)] == right
    elif isinstance(right[0], set):
        assert [set(re.split(", | and ", solution))] == right
    else:
        assert [meaning(solution)] == right if len(right) == 1 else solution == "Either way"


def check(question, right, grain):
    check_solution(question.solution, right)
    if question.kind == "choice":
        tries = [(key, meaning(words) in right) for key, words in question.options]
    elif question.kind == "number":
        numbers = {right[0], 1 - right[0], -right[0], right[0] + grain, Fraction(1, 2), *question.slips}
        tries = [(str(number), number == right[0]) for number in numbers]
    else:
        leaving = {key for key, name in question.options if name in right[0]}
        tries = [(list(leaving), True), *((list(leaving ^ {key}), False) for key, _ in question.options)]
    assert any(is_right for _, is_right in tries)
    assert [(given, question.mark(given).kind == "right") for given, _ in tries] == tries


def check_reason(question, student):
    """The student has answered already, so it has made any push that the question is about."""
    if question.topic == "way" and (match := re.search(r"costs ([^∞]+) = ([^∞]+?),", question.reason)):
        terms = [sign * student.edges[at].cost for at, sign in student.cycle]
        assert [*map(value, match[1].split()), value(match[2])] == [*terms, sum(terms)]
    if question.topic == "way" and (match := re.search(r"so (\w+) is cheaper", question.reason)):
        assert match[1] == question.solution.lower()
    if question.topic == "chance":
        rooms = re.search(r"a = (\S+) forward and b = (\S+) backward", question.reason).groups()
        assert list(map(value, rooms)) == [student.room(1), student.room(-1)]
    if question.topic == "amount":
        pattern = r"(.+) has the least room: (\S+) can (rise|fall) to (\S+),"
        name, old, verb, new = re.match(pattern, question.reason).groups()
        assert student.flows[student.names.index(name)] == value(new)
        assert value(new) - value(old) == (student.amount if verb == "rise" else -student.amount)
        taken = [(at, sign * student.way) for at, sign in student.cycle][:: student.way]
        for (at, sign), (edge, walked, flow, _) in zip(taken, question.cue["card"]["rows"], strict=True):
            assert (edge, walked.startswith("with")) == (student.names[at], sign > 0)
            *terms, total = map(value, re.sub(r"([+−]) |=", r"\1", flow).split())
            assert total == student.flows[at] - sign * student.amount == sum(terms or [total])
        assert student.hops(re.search(r"We go \w+, (.+)\. How", question.prompt)[1]) == taken


def check_run(trace):
    student = Student(trace)
    for question in Practice(trace).questions:
        check(question, student.answers(question.on_paper), student.grain)
        check_reason(question, student)
    assert all(flow % 1 == 0 for flow in student.flows)
    return student.flows


@each_algorithm
@pytest.mark.parametrize("mode", ["cost", "random", "scripted"])
def test_keys_and_marking_on_multigraphs(algorithm, mode):
    for seed in range(20):
        result = run(multigraph(seed, nodes=7, paths=seed % 3), algorithm, mode, seed)
        assert check_run(result.trace)[: len(result.rounded)] == result.rounded


@each_algorithm
@pytest.mark.parametrize("mode", ["cost", "random"])
def test_keys_and_marking_on_generated_problems(algorithm, mode):
    for seed, difficulty in enumerate(DIFFICULTIES):
        check_run(problem(seed, difficulty, algorithm, mode))


def test_a_key_names_every_edge_of_a_long_cycle():
    ring = network(";".join(f"node{at} node{(at + 1) % 12} 0.5" for at in range(12)))
    trace = run(ring, "batch", "cost").trace
    student = Student(trace)
    for question in Practice(trace).questions:
        check(question, student.answers(question.on_paper), student.grain)


def plain(latex):
    for command, text in (
        (r"$\rightarrow$", "→"),
        (r"\textminus", "−"),
        (r"\textquotesingle", "'"),
        ("{", ""),
        ("}", ""),
    ):
        latex = latex.replace(command, text)
    return latex


@each_algorithm
@pytest.mark.parametrize("mode", ["cost", "random", "scripted"])
@pytest.mark.parametrize("name", ["two-way", "one-cycle", "rising-cost", "clusters"])
def test_a_worksheet_can_be_solved_from_its_own_words(name, algorithm, mode):
    trace = run(samples()[name], algorithm, mode).trace
    sheet = exported(trace, "worksheet")
    asked = map(plain, re.findall(r"\\item (.+) \\nobreak", sheet))
    key = dict(zip(asked, map(plain, re.findall(r"\\item \\textbf\{(.+?)\.\} ", sheet)), strict=True))
    student = Student(trace)
    for question in Practice(trace).questions:  # The sheet groups them, and they are worked in this order.
        check_solution(key.pop(question.on_paper), student.answers(question.on_paper))
    assert not key
    cells = " & ".join(re.findall(r"^flow & (.+) \\\\", sheet, re.MULTILINE)).split(" & ")
    assert [value(plain(cell)) for cell in cells] == [edge.flow for edge in trace.edges]


def test_the_key_of_a_scripted_run_follows_the_cost():
    sheet = exported(round_flow(samples()["one-cycle"], script=[True], trace=True).trace, "worksheet")
    assert "+2,{} so backward is cheaper. This run goes forward." in sheet


def is_shown_as(shown, number):
    return (
        abs(value(shown.rstrip("…")) - number) < Fraction(1, 100) if "…" in shown else value(shown) == number
    )


@each_algorithm
def test_free_play_states_what_each_push_does(algorithm):
    pushes = 0
    for seed in range(12):
        given = multigraph(seed, nodes=5, cycles=4, paths=seed % 3)
        play = FreePlay(given, {"algorithm": algorithm, "k": 2, "allow_imbalance": True})
        student, random = Student(play.trace), Random(seed)
        while question := (coach := play.view()["coach"]).get("question"):
            student.cycle = student.hops(coach["cue"]["text"].removeprefix("Forward is ").rstrip("."))
            key, words = random.choice(question["options"])
            cost = student.cost()
            student.push(1 if words.startswith("Forward") else -1)
            amount, change = re.fullmatch(r"\w+ by (\S+): cost (\S+)", words).groups()
            assert is_shown_as(amount, student.amount) and is_shown_as(change, student.cost() - cost)
            play.act({"type": "answer", "value": key, "about": play.identity})
            assert is_shown_as(play.view()["coach"]["paragraphs"][0][1], student.cost())
            play.act({"type": "next", "about": play.identity})
            pushes += 1
        assert all(flow % 1 == 0 for flow in student.flows)
    assert pushes > 10


def lesson(number):
    return read_lesson(lesson_paths()[number - 1]).screens


@pytest.mark.parametrize(
    ("number", "name", "algorithm", "mode"),
    [
        (2, "overlapping", "naive", "cost"),
        (3, "overlapping", "naive", "cost"),
        (4, "overlapping", "naive", "cost"),
        (5, "overlapping", "naive", "random"),
        (8, "nested-cycles", "batch", "cost"),
        (9, "clusters", "clustered", "cost"),
    ],
)
def test_the_keys_that_a_lesson_takes_from_its_run(number, name, algorithm, mode):
    trace = run(samples()[name], algorithm, mode).trace
    student = Student(trace)
    key = {each.on_paper: student.answers(each.on_paper) for each in Practice(trace).questions}
    asked = [screen.question for screen in lesson(number) if screen.question and screen.question.on_paper]
    assert asked
    for question in asked:
        check(question, key[question.on_paper], student.grain)


@pytest.mark.parametrize(
    ("number", "solutions"),
    [
        (1, ["1.4", "2", "The edges at a node"]),  # 0.6 + 0.8, and then 1 + 1.
        (2, ["No", "C→F"]),
        (3, ["It falls", "0.2"]),
        (4, ["1.2", "No", "No"]),  # 0.2 × 6.
        (5, ["-0.2", "b / (a + b)"]),  # (0.3 − 0.7) / 2.
        (6, ["1.5", "The way that raises", "More flow", "When the value is an integer"]),
        (7, ["O(nm)", "FindRoot", "O(m log n)"]),
        (8, ["0.4", "O(n²)"]),
        (9, ["k = n²/m"]),
    ],
)
def test_the_keys_that_a_lesson_writes_itself(number, solutions):
    written = [
        screen.question for screen in lesson(number) if screen.question and not screen.question.on_paper
    ]
    for question, solution in zip(written, solutions, strict=True):
        if question.kind == "number":
            check(question, [Fraction(solution)], Fraction(1, 10))
        else:
            check(question, [words for _, words in question.options if words.startswith(solution)], None)


def test_lesson_6_every_rounding_of_the_higher_value_costs_more():
    edges = samples()["rising-cost"].edges
    costs = [
        sum(edge.cost * flow for edge, flow in zip(edges, flows, strict=True))
        for flows in product(*({floor(edge.flow), ceil(edge.flow)} for edge in edges))
        if net_flows(edges, flows) == {"s": 2, "a": 0, "b": 0, "t": -2}
    ]
    claim = re.search(r"value (\S+) costs more than (\S+)\.", lesson(6)[2].question.hint("1").text)
    assert claim[1] == "2" and min(costs) > value(claim[2]) == sum(edge.cost * edge.flow for edge in edges)


def test_lesson_7_tells_the_tree_path_from_the_cycle():
    text = "".join(run for paragraph in lesson(7)[2].paragraphs for run in paragraph)
    # From F to E is against C→F at 6, then along C→D at 1 and D→E at 2.
    assert "from F to E, which costs −3" in text and "its 2 brings the cycle's cost to −1" in text
