"""A reader returns what it read or raises InputError, whatever it is given."""

import re
from contextlib import suppress
from random import Random

import pytest

from flowcore import InputError, Network, Trace, round_flow, round_table
from flowcore.formats.number_table import open_table
from tests.formats import examples
from tests.support import SAVED
from visualizer.replay.run import build_scene

SEEDS = {name: text for name, text in vars(examples).items() if name.isupper()}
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


def mutated(text, random):
    parts = re.findall(r'"[^"\n]*"|\w+|\W', text)
    for _ in range(random.randint(1, 3)):
        at = random.randrange(len(parts))
        if random.random() < 0.15:
            del parts[at + 1 : at + random.randint(1, 40)]
        else:
            parts[at] = random.choice([random.choice(PIECES), random.choice(parts), ""])
    return "".join(parts)


@pytest.mark.parametrize("name", SEEDS)
def test_mutated_text(name):
    random, read = Random(name), 0
    for _ in range(500):
        text = mutated(SEEDS[name], random)
        with suppress(InputError):
            if name == "TABLE":
                round_table(open_table(examples.as_file(text)))
            else:
                parts = [text, examples.TNTP_FLOW] if name == "TNTP_NODE" else [text]
                result = examples.opened(
                    *parts, name="a.tntp" if "TNTP" in name else "a", make_flow=name[:6] == "DIMACS"
                )
                assert isinstance(result, Network | Trace)
                (build_scene if isinstance(result, Trace) else round_flow)(result)
            read += 1
    assert read < 500 and (read or name == "TNTP_NET")


def test_mutated_bytes():
    random, refused = Random(0), 0
    for content in [
        examples.workbook(Edges=[["from", "to", "flow"], ["a", "b", 1]]),
        examples.CSV.encode("utf-16"),
    ] * 60:
        at = random.randrange(len(content))
        try:
            examples.opened(content[:at] + random.randbytes(3) + content[at + random.randint(0, 5) :])
        except InputError:
            refused += 1
    assert refused > 30
