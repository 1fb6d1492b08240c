"""Compile the core with mypyc, unless that is done already: python scripts/compile_core.py

Installing the project runs this. If it fails, the project runs as pure Python.
"""

import runpy
import shutil
import subprocess
import sys
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path
from tempfile import TemporaryDirectory
from types import SimpleNamespace

# Not imported, since `flowcore` needs packages that are not there while it is being built.
build = SimpleNamespace(**runpy.run_path(str(Path(__file__).parent.parent / "flowcore" / "build.py")))

_SETUP = """
from mypyc.build import mypycify
from setuptools import setup

options = ["--config-file=", "--ignore-missing-imports", "--follow-imports=silent", "--no-site-packages"]
setup(packages=[], ext_modules=mypycify([*options, *{sources}], group_name={group!r}, debug_level="0"))
"""


def compile_core() -> None:
    """Raises CalledProcessError if there is no C compiler, or the build fails."""
    if build.is_fresh():
        return
    shutil.rmtree(build.BUILT, ignore_errors=True)
    with TemporaryDirectory() as name:
        folder, fingerprint = Path(name), build.fingerprint()
        shutil.copytree(build.ROOT / "flowcore", folder / "flowcore")
        setup = _SETUP.format(sources=list(build.SOURCES.values()), group=build.GROUP)
        (folder / "setup.py").write_text(setup, encoding="utf-8")
        subprocess.run([sys.executable, "setup.py", "-q", "build_ext", "--inplace"], cwd=folder, check=True)
        build.BUILT.mkdir()
        for module in (*build.SOURCES, build.LIBRARY):
            shutil.copy(
                folder / f"{module.replace('.', '/')}{EXTENSION_SUFFIXES[0]}", build.built_file(module)
            )
    build.STAMP.write_text(fingerprint, encoding="ascii")


if __name__ == "__main__":
    compile_core()
