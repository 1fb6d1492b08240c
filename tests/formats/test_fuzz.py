"""A reader returns what it read or raises InputError, whatever it is given."""

import re
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from flowcore import InputError, Trace, round_flow, round_table
from flowcore.formats.number_table import open_table
from tests.formats import examples as files
from tests.formats.examples import CSV, TNTP_FLOW, as_file, opened, workbook
from tests.strategies import examples
from tests.support import SAVED
from visualizer.replay.run import build_scene

SEEDS = {name: text for name, text in vars(files).items() if name.isupper()}
SEEDS |= {
    "TRACE": (SAVED / "trace-1.json").read_text(encoding="utf-8"),
    "TABLE": "t,x,y,Total\na,1.5,2,3.5\nb,1,1,2\n",
}
PIECES = [
    *'{}[]",;:<>/\t\n\r \0-.#&',
    "null",
    "true",
    "[]",
    "{}",
    '""',
    "1e999",
    "-1",
    "0",
    "7",
    "1/0",
    "nan",
    "é",
    "²",
    '"a"',
    "\\ud800",
]


def mutated(text):
    """The text with up to three of its tokens changed, or with a run of them left out."""
    tokens = re.findall(r'"[^"\n]*"|\w+|\W', text)
    place = st.integers(0, len(tokens) - 1)
    replacement = st.tuples(place, st.just(1), st.sampled_from([*PIECES, ""]) | st.sampled_from(tokens))
    cut = st.tuples(place, st.integers(1, 40), st.just(""))

    def applied(changes):
        parts = list(tokens)
        for at, count, new in changes:
            parts[at : at + count] = [new]
        return "".join(parts)

    return st.lists(replacement | cut, min_size=1, max_size=3).map(applied)


def use(name, text):
    if name == "TABLE":
        return round_table(open_table(as_file(text)))
    parts = [text, TNTP_FLOW] if name in ("TNTP_NODE", "TNTP_NET") else [text]
    read = opened(*parts, name="a.tntp" if "TNTP" in name else "a", make_flow=name.startswith("DIMACS"))
    return build_scene(read) if isinstance(read, Trace) else round_flow(read)


@pytest.mark.slow
@pytest.mark.parametrize("name", SEEDS)
def test_mutated_text(name):
    tried, used = [], []

    @examples(400)
    @given(mutated(SEEDS[name]))
    def check(text):
        tried.append(text)
        with suppress(InputError):
            used.append(use(name, text))

    check()
    assert 0 < len(used) < len(tried)


@pytest.mark.parametrize(
    "content",
    [workbook(Edges=[["from", "to", "flow"], ["a", "b", 1]]), CSV.encode("utf-16")],
    ids=["workbook", "UTF-16"],
)
def test_mutated_bytes(content):
    refusals = []

    @examples(60)
    @given(st.integers(0, 999), st.binary(min_size=3, max_size=3), st.integers(0, 5))
    def check(thousandths, new, dropped):
        at = len(content) * thousandths // 1000
        try:
            opened(content[:at] + new + content[at + dropped :])
        except InputError as error:
            refusals.append(error)

    check()
    assert len(refusals) > 15
