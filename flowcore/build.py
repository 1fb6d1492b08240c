"""Which build of the core runs: the Python source, or that same source as mypyc has compiled it.

The compiled modules lie in a folder of their own, where Python does not look. They are used only if they
were made from exactly the source that is here now, so an edit always takes effect.
"""

import os
import sys
from collections.abc import Sequence
from hashlib import sha256
from importlib.machinery import EXTENSION_SUFFIXES, ModuleSpec
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path

PURE_VARIABLE = "FLOWCORE_PURE"
"""Set it to 1 to run the Python source in any case, as a debugger or a profiler needs."""
ROOT = Path(__file__).parent.parent
BUILT = ROOT / "flowcore" / "compiled"
STAMP = BUILT / "sources.sha256"
GROUP = "flowcore.core"
LIBRARY = f"{GROUP}__mypyc"

_COMPILED = {
    "algorithms": "acyclic batch clustered least_mean linkcut naive run scaling tails walks",
    "forests": "clusters linkcut plain splay tail",
    "model": "directions fractional scaled work",
    "reduction": "balance circulation repair spanning",
    "tracing": "watched_forest",  # A subclass must be compiled with its parent class.
}
SOURCES = {
    f"flowcore.{folder}.{name}": f"flowcore/{folder}/{name}.py"
    for folder, names in _COMPILED.items()
    for name in names.split()
}


def fingerprint() -> str:
    """Of the sources, and of the kind of Python that runs them."""
    sources = [(ROOT / path).read_bytes() for path in SOURCES.values()]
    return sha256(b"\0".join([EXTENSION_SUFFIXES[0].encode(), *sources])).hexdigest()


def is_fresh() -> bool:
    try:
        return STAMP.read_bytes() == fingerprint().encode()
    except OSError:
        return False


def built_file(module: str) -> Path:
    return BUILT / f"{module}{EXTENSION_SUFFIXES[0]}"


class _Finder:
    def find_spec(
        self, name: str, _path: Sequence[str] | None, _target: object = None, /
    ) -> ModuleSpec | None:
        return spec_from_file_location(name, built_file(name)) if name in SOURCES or name == LIBRARY else None


def _use_compiled() -> bool:
    if os.environ.get(PURE_VARIABLE, "0") not in ("", "0") or not is_fresh():
        return False
    finder = _Finder()
    if not all(built_file(name).is_file() for name in SOURCES) or not (
        spec := finder.find_spec(LIBRARY, None)
    ):
        return False
    try:
        sys.modules[LIBRARY] = module_from_spec(spec)
    except ImportError:  # It is damaged, or was made for another machine.
        return False
    sys.meta_path.insert(0, finder)
    return True


IS_COMPILED = __name__ == "flowcore.build" and _use_compiled()
NAME = "compiled" if IS_COMPILED else "pure Python"
