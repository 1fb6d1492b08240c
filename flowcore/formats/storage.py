"""Reading and writing whole files, with the system's errors put plainly."""

import os
import secrets
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from flowcore.errors import InputError
from flowcore.model import limits


class File(NamedTuple):
    """A file from the disk, an upload or the clipboard."""

    name: str
    content: bytes


def read_file(path: str | os.PathLike[str]) -> File:
    try:
        with Path(path).open("rb") as stream:
            too_large = os.fstat(stream.fileno()).st_size > limits.FILE_BYTES
            content = b"" if too_large else stream.read(limits.FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path}: cannot read it ({error.strerror}). Check the name and folder.") from None
    if too_large or len(content) > limits.FILE_BYTES:
        raise InputError(f"{path}: it is over the limit of {limits.FILE_BYTES // 10**6} MB. Split it.")
    return File(str(path), content)


def write_atomically(contents: Mapping[Path, str | bytes]) -> None:
    """Write every file beside its place, and only then move each in. A failure changes nothing."""
    temporaries: dict[Path, Path] = {}
    path = Path()
    try:
        for path, given in contents.items():
            content = given.encode(errors="replace") if isinstance(given, str) else given
            if path.exists() and not path.is_file():  # A device or a pipe cannot be replaced.
                path.write_bytes(content)
                continue
            target = path.resolve()
            temporary = temporaries[target] = target.with_name(f".{secrets.token_hex(6)}.part")
            temporary.write_bytes(content)
            if target.exists():
                temporary.chmod(target.stat().st_mode)
        for path, temporary in temporaries.items():
            temporary.replace(path)
    except OSError as error:
        raise InputError(f"{path}: cannot write it ({error.strerror}). Choose another place.") from None
    finally:
        for temporary in temporaries.values():
            if temporary.exists():
                temporary.unlink()
