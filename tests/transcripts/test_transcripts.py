from difflib import unified_diff

import pytest

from tests.transcripts import FOLDER, WRITERS, text_of


@pytest.mark.parametrize("name", WRITERS)
def test_the_words_are_those_in_the_transcript(name):
    saved, now = (FOLDER / f"{name}.txt").read_text(encoding="utf-8"), text_of(name)
    changes = "\n".join(unified_diff(saved.splitlines(), now.splitlines(), n=1, lineterm=""))
    assert not changes, f"If these changes are meant, run `make transcripts`.\n{changes}"


def test_every_transcript_is_checked():
    assert {path.stem for path in FOLDER.glob("*.txt")} == set(WRITERS)
