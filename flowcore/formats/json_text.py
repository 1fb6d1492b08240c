"""JSON with its numbers kept as typed, so that 0.1 is one tenth."""

import json
import re
from collections.abc import Mapping
from typing import Any

from flowcore.errors import InputError
from flowcore.graphs.attributes import too_deep

_START = re.compile(r"\s*(\{|\[\s*[{\[\]])")


class Numeral(str):
    """The text of a JSON number."""

    __slots__ = ()


def is_json(name: str, text: str) -> bool:
    return (name.lower().endswith(".json") and text.lstrip()[0] in "{[/") or bool(_START.match(text[:1000]))


def parse_json(text: str) -> Any:
    try:
        return json.loads(text, parse_float=Numeral, parse_int=Numeral, parse_constant=Numeral)
    except json.JSONDecodeError as error:
        raise InputError(
            f"line {error.lineno}, column {error.colno}: this is not valid JSON ({error.msg}). "
            "Look for a missing comma, quote or bracket there."
        ) from None
    except RecursionError:
        raise too_deep() from None


def write_json(document: Mapping[str, Any]) -> str:
    """One line for each item of a top-level list, so that a person can read it and a diff can show it."""
    encode = json.JSONEncoder(ensure_ascii=False).encode

    def written(value: Any) -> str:
        if isinstance(value, list) and value:
            return "[\n    " + ",\n    ".join(map(encode, value)) + "\n  ]"
        return encode(value)

    return (
        "{\n" + ",\n".join(f"  {encode(key)}: {written(value)}" for key, value in document.items()) + "\n}\n"
    )
