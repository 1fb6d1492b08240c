"""Text on a page. It may hold users' names, so it goes in as escaped HTML and never as Markdown."""

import re
from collections.abc import Container, Iterable, Iterator, Sequence
from contextlib import contextmanager
from html import escape

import streamlit as st

from flowcore.reporting.notes import as_note
from flowcore.reporting.progress import reporting_to


def _safe(text: str) -> str:
    return escape(text).encode(errors="replace").decode()


def capitalised(message: str) -> str:
    starts_with_a_file = ":" in message.partition(" ")[0]
    return message if starts_with_a_file else message[:1].upper() + message[1:]


def warn(text: str) -> None:
    st.html(f'<div class="flow-message" role="alert">{_safe(capitalised(text))}</div>')


def inform(text: str) -> None:
    st.html(f'<div class="flow-message" role="status">{_safe(capitalised(text))}</div>')


def notes(items: Iterable[str]) -> list[str]:
    return [as_note(note).in_app for note in items]


def _paragraph(text: str) -> str:
    kind = {"✓": "holds", "✗": "broken"}.get(text[:1], "")
    return f'<p class="{kind}">{_safe(text)}</p>'


def say(*paragraphs: str, heading: str = "") -> None:
    title = f"<h2>{_safe(heading)}</h2>" if heading else ""
    st.html(f'<div class="flow-text">{title}{"".join(map(_paragraph, paragraphs))}</div>')


def table(rows: Sequence[Sequence[str]], style: str = "", marked: Container[tuple[int, int]] = ()) -> None:
    """The first row and the first column are headings."""

    def cell(row: int, column: int, text: str) -> str:
        tag = "td" if (row and column) or not text else "th"
        return f"<{tag}>{f'<mark>{_safe(text)}</mark>' if (row, column) in marked else _safe(text)}</{tag}>"

    head, *body = ("".join(cell(r, c, text) for c, text in enumerate(row)) for r, row in enumerate(rows))
    lines = "".join(f"<tr>{line}</tr>" for line in body)
    st.html(
        '<div class="flow-table '
        f'{style}"><table><thead><tr>{head}</tr></thead><tbody>{lines}</tbody></table></div>'
    )


def label(text: str) -> str:
    """For a widget's label, which is Markdown."""
    return re.sub(r"([^\w\s]|_)", lambda match: f"\\{match[0]}" if match[0].isascii() else match[0], text)


@contextmanager
def progress_bar() -> Iterator[None]:
    """Shows the progress of long work inside it, and nothing for quick work."""
    place = st.empty()

    def show(what: str, share: float) -> None:
        place.progress(share, f"{what}…")

    try:
        with reporting_to(show):
            yield
    finally:
        place.empty()


def tolerance(amount: str) -> str:
    return f"The tolerance is {amount}" + ("." if amount == "0" else ": an error that small counts as noise.")
