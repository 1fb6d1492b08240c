"""All that the program says on a small set of inputs, kept as text so that any change of words shows.

`make transcripts` writes them again. Read the diff before you commit it: a transcript proves nothing
unless someone has checked that it is true.
"""

from pathlib import Path

from tests.transcripts import messages, questions, scenes

FOLDER = Path(__file__).parent
WRITERS = messages.WRITERS | scenes.WRITERS | questions.WRITERS
"""For each transcript's name, a function that yields its lines."""


def text_of(name):
    return "".join(f"{line}".rstrip() + "\n" for line in WRITERS[name]())
