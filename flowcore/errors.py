"""The one exception that bad input raises."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager


class InputError(ValueError):
    """The input cannot be used. The message says where, why, and how to fix it.

    `remedies` holds the options that would accept the input as it is, so that an app can offer them.
    Advice that names a command-line flag goes in `cli`, and its counterpart for the app in `app`.
    """

    def __init__(
        self, message: str, remedies: Iterable[Mapping[str, object]] = (), *, cli: str = "", app: str = ""
    ) -> None:
        super().__init__(f"{message} {cli}".rstrip())
        self.in_app = f"{message} {app}".rstrip()
        self.remedies = tuple(remedies)

    def at(self, place: str) -> "InputError":
        """The same error, prefixed with where it happened."""
        if not place:
            return self
        error = InputError(f"{place}: {self}", self.remedies)
        error.in_app = f"{place}: {self.in_app}"
        return error


@contextmanager
def located(place: str) -> Iterator[None]:
    """Prefix any InputError with this place. Loops over edges use `try` instead, which costs nothing."""
    try:
        yield
    except InputError as error:
        raise error.at(place) from None


def quoted(text: object) -> str:
    """Users' text as a message cites it: on one line, and not too long."""
    shown = "".join(c if c.isprintable() else " " for c in str(text)[:61])
    return f"'{shown}'" if len(shown) <= 60 else f"'{shown[:57]}...'"


def listed(items: Iterable[str], most: int = 8) -> str:
    """A list as a sentence has it.

    >>> listed("abc"), listed("abcde", most=2)
    ('a, b and c', 'a, b and 3 more')
    """
    shown = list(items)
    if len(shown) > most + 1:  # "1 more" is no shorter than the item itself.
        shown[most:] = [f"{len(shown) - most:,} more"]
    return " and ".join([", ".join(shown[:-1]), shown[-1]]) if len(shown) > 1 else "".join(shown)


def require_one_of(option: str, value: object, choices: Collection[str]) -> None:
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"{option} cannot be {quoted(value)}. Choose from {', '.join(choices)}.")
