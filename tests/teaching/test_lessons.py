import re
import tomllib

import pytest

from flowcore import InputError
from flowcore.options import Options
from tests.support import SAVED
from tests.teaching.answers import right_answer, wrong_answer
from visualizer.experiments.chance import METHODS, tally
from visualizer.samples import samples
from visualizer.teaching.course import LessonProgress
from visualizer.teaching.lesson_files import lesson_paths, read_lesson

each_lesson = pytest.mark.parametrize("path", lesson_paths(), ids=lambda path: path.stem)


@each_lesson
def test_a_question_must_be_answered_before_going_on(path):
    progress = LessonProgress(read_lesson(path))

    def act(kind, value=None):
        progress.act({"type": kind, "value": value, "about": progress.identity})

    assert sum(screen.question is not None for screen in progress.lesson.screens) >= 3
    for at, screen in enumerate(progress.lesson.screens):
        if screen.question:
            act("answer", wrong_answer(screen.question))
            act("next")
            assert progress.at == at and not progress.is_finished and progress.verdicts[at].kind == "wrong"
            assert screen.question.reason not in progress.verdicts[at].text
            act("reveal")
            assert screen.question.reason in progress.verdicts[at].text and not progress.may_continue
            act("answer", right_answer(screen.question))
        act("next")
    assert progress.is_finished


@each_lesson
def test_no_number_is_typed_into_the_text(path):
    for screen in tomllib.loads(path.read_text(encoding="utf-8"))["screen"]:
        texts = [screen.get(key, "") for key in ("text", "question", "answer", "why")]
        texts += [option[key] for option in screen.get("options", []) for key in ("text", "why")]
        # These are formulas, an algorithm's phases and a choice of k, and come from no run.
        assert not re.search(
            r"\d", re.sub(r"\{.*?\}|1 − p|1 \+ log k|Phase \d|k = 1", "", " ".join(texts)), re.ASCII
        )


@pytest.mark.parametrize(
    ("screen", "message"),
    [
        ('text = "{flow A→Z}"', "screen 1: there is no edge 'A→Z'"),
        ('text = "{colour 1}"', "not a known fact"),
        ('text = ""\nsteps = ["push 9"]', "no step 'push 9'"),
        ('txet = ""', "unknown field `txet`"),
        ('ask = "way"', "missing required field `text`"),
        ("text = 5", "Expected `str`, got `int`.*text"),
        ('text = ""\nsteps = ["push two"]', "no step 'push two'"),
        ('text = ""\npicture = "flows"', "no picture 'flows'"),
        ('text = ""\nquestion = "Why?"', "needs 'answer' and 'why', or 'options'"),
        ('text = ""\nquestion = "Why?"\noptions = [{ text = "So" }]', r"`why`.*options\[0\]"),
        ('text = ""\nquestion = "Why?"\noptions = [{ text = "So", why = "" }]', "no option is right"),
        ("text = ", "not TOML"),
    ],
)
def test_a_mistake_in_a_lesson_is_named(tmp_path, screen, message):
    (tmp_path / "mine.toml").write_text(f'graph = "tie"\n[[screen]]\n{screen}', encoding="utf-8")
    with pytest.raises(InputError, match=f"mine.toml.*{message}"):
        read_lesson(tmp_path / "mine.toml")


def test_a_saved_lesson_with_every_key_means_what_it_did():
    """The expected values are those of the release that introduced format 1."""
    screens = read_lesson(SAVED / "lesson-1-every-key.toml").screens
    assert screens[0].paragraphs == [
        ["4 6 0 3 3 4 5.1 7 1.5 2"],
        ["0.9 1 0.9 0 1 1 0.1 0.9 1"],
        ["0.9 0.9 1 1"],
        ["a → b → s → a; 3 0.1 0.2 2/3 1/3 −0.05 −1 0.1 0.1"],
    ]
    assert screens[1].paragraphs == [["The work is ", "34", "."]]
    rotations = [at for at, step in enumerate(screens[4].scene.steps) if step.kind == "rotation"]
    assert [(each.steps, each.tab, each.question and each.question.solution) for each in screens] == [
        ((0, 1), "Pseudocode", "2"),
        ((3, 4), "Structure", "That"),
        ((5, 12), None, None),
        ((7, 19), None, None),
        ((rotations[1],) * 2, "Structure", None),
        ((10, 20), "Structure", None),
        ((12, 28), None, None),
        ((7, 29), "Structure", None),
        ((30, 40), None, None),
        ((3, 3), None, "It closes a cycle"),
        ((4, 4), None, "Forward"),
        ((10, 10), None, "0.2"),
        ((4, 4), None, "s→a"),
        ((4, 4), None, "2/3"),
        ((22, 22), None, "−0.1 on D, +0.1 on C"),
        ((19, 19), None, "They stay apart"),
    ]


def test_a_saving_leaves_out_the_return_edge(tmp_path):
    (tmp_path / "one.csv").write_text("source,target,flow,cost\ns,t,0.75,2\n", encoding="utf-8")
    lesson = 'graph = "one.csv"\n[[screen]]\ntext = "{cycle-cost 1} {saving 1}"'
    (tmp_path / "mine.toml").write_text(lesson, encoding="utf-8")
    assert read_lesson(tmp_path / "mine.toml").screens[0].paragraphs == [["−∞ −0.5"]]  # 0.25 more, at 2.


def test_each_other_way_to_round_breaks_its_own_promise():
    options = Options(algorithm="naive", mode="random")
    circulation = options.circulation_of(samples()["two-routes"])
    holds = [
        [found.startswith("✓") for found in tally(method, circulation, options, 3, 1500).findings()]
        for method in METHODS
    ]
    assert holds == [[True, True, True], [False, True, True], [True, False, True], [True, True, False]]
