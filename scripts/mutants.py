"""Plant a seeded sample of mutmut's one-line bugs, one at a time, and count those that the tests catch.

mutmut supplies the mutations. Its own runner instruments every function, which is slow for a small sample,
so they are run here, in a temporary copy of the project. Needs `fork`, so not Windows.
"""

import argparse
import builtins
import difflib
import gc
import hashlib
import importlib
import multiprocessing
import os
import py_compile
import resource
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections import Counter, defaultdict
from collections.abc import Generator, Iterator
from contextlib import chdir, contextmanager
from dataclasses import dataclass, field
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

import libcst
import pytest
from mutmut.mutation.file_mutation import Mutation, create_mutations

PARTS = {
    "core": ["flowcore/**/*.py"],
    "readers": ["flowcore/formats/**/*.py", "flowcore/graphs/**/*.py"],
    "scene": ["visualizer/scene/**/*.py"],
    "marking": ["visualizer/teaching/*question*.py"],
}
LEFT_OUT = ["--ignore=tests/browser", "--ignore=tests/export/test_latex.py"]
LIBRARIES = ["networkx", "openpyxl", "pandas", "plotly.graph_objects", "streamlit"]
IMPORTING = "(importing)"
MEMORY_BYTES = 3 << 30


@dataclass
class Mutant:
    name: str
    path: Path
    module: libcst.Module
    mutation: Mutation

    def source(self) -> str:
        changed = self.module.deep_replace(self.mutation.original_node, self.mutation.mutated_node)
        assert isinstance(changed, libcst.Module)
        return changed.code

    def diff(self) -> str:
        before, after = self.module.code.splitlines(), self.source().splitlines()
        return "\n".join(list(difflib.unified_diff(before, after, n=0, lineterm=""))[2:])


def files_of(part: str) -> set[Path]:
    return {path for pattern in PARTS[part] for path in Path().glob(pattern)}


def mutants_of(part: str) -> Iterator[Mutant]:
    """Every mutant that mutmut would run. It leaves out code that is not in a function."""
    paths = files_of(part) - (files_of("readers") if part == "core" else set())
    counts: Counter[str] = Counter()
    for path in sorted(paths):
        module, mutations, _, _ = create_mutations(str(path), path.read_text(encoding="utf-8"))
        for mutation in mutations:
            if isinstance(function := mutation.contained_by_top_level_function, libcst.FunctionDef):
                place = f"{part}.{path.stem}.{function.name.value}"
                counts[place] += 1
                yield Mutant(f"{place}.{counts[place]}", path, module, mutation)


def sample(mutants: list[Mutant], seed: int, size: int) -> list[Mutant]:
    """Drawn by a hash of each name, so that editing one function leaves the rest of the sample in place."""
    return sorted(mutants, key=lambda each: hashlib.sha256(f"{seed} {each.name}".encode()).digest())[:size]


class Probes(libcst.CSTTransformer):
    """Puts a call that reports the mutant's name before each statement that has a mutant."""

    def __init__(self, mutants: list[Mutant]) -> None:
        self.mutants = mutants
        self.statements: list[list[str]] = []
        self.else_branches: set[object] = set()

    def on_visit(self, node: libcst.CSTNode) -> bool:
        # Nothing can go before an `elif`, so it shares the probe of its `if`.
        if isinstance(node, libcst.BaseStatement) and node not in self.else_branches:
            self.statements.append([])
        if isinstance(node, libcst.If):
            self.else_branches.add(node.orelse)
        for mutant in self.mutants:
            if mutant.mutation.original_node is node:
                self.statements[-1].append(mutant.name)
        return True

    def on_leave(self, original_node: Any, updated_node: Any) -> Any:
        if not isinstance(original_node, libcst.BaseStatement) or original_node in self.else_branches:
            return updated_node
        if not (names := self.statements.pop()):
            return updated_node
        probe = libcst.parse_statement(f"_reached({names!r})")
        if isinstance(updated_node, libcst.FunctionDef):  # A default argument matters when it is called.
            body = updated_node.body
            return updated_node.with_changes(body=body.with_changes(body=[probe, *body.body]))
        return libcst.FlattenSentinel([probe, updated_node])


@dataclass
class Run:
    """A pytest plugin that runs the tests in `limits` in that order, or all, and records what happens."""

    limits: dict[str, float] | None = None
    current: str = IMPORTING
    seconds: dict[str, float] = field(default_factory=dict)
    reached_by: defaultdict[str, set[str]] = field(default_factory=lambda: defaultdict(set))
    failed: list[str] = field(default_factory=list)

    def reached(self, names: list[str]) -> None:
        for name in names:
            self.reached_by[name].add(self.current)

    def pytest_collection_modifyitems(self, items: list[pytest.Item]) -> None:
        if self.limits is not None:
            by_id = {item.nodeid: item for item in items}
            items[:] = [by_id[test] for test in self.limits if test in by_id]

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_protocol(self, item: pytest.Item) -> Generator[None, object, object]:
        self.current, start = item.nodeid, time.process_time()
        # The limit is on processor time, so that a busy machine does not pass for an endless loop.
        signal.setitimer(signal.ITIMER_PROF, self.limits[item.nodeid] if self.limits else 0)
        result = yield
        signal.setitimer(signal.ITIMER_PROF, 30 if self.limits else 0)
        self.seconds[item.nodeid] = time.process_time() - start
        return result

    def pytest_exception_interact(self, node: pytest.Item | pytest.Collector) -> None:
        self.failed.append(node.nodeid)


def refuse_subprocess(event: str, _: object) -> None:
    if event == "subprocess.Popen":
        pytest.skip("starts a process", allow_module_level=True)


def run_in_child(batches: list[dict[str, float]] | None, paths: list[str], parent: Connection) -> None:
    for stream in (1, 2):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
    if sys.platform == "linux":
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
    run = Run()
    vars(builtins)["_reached"] = run.reached
    sys.addaudithook(refuse_subprocess)
    options = ["--tb=no", "-p", "no:cacheprovider", "--basetemp=../tmp", *LEFT_OUT]
    if batches is None:
        pytest.main([*options, *paths], [run])
    for run.limits in batches or []:
        signal.setitimer(signal.ITIMER_PROF, 60)
        files = sorted({test.partition("::")[0] for test in run.limits})
        if pytest.main([*options, "-x", *files], [run]) != pytest.ExitCode.OK:
            run.failed = run.failed or [IMPORTING]
            break
    parent.send(vars(run))  # Streamlit's AppTest replaces __main__, so the class itself cannot be pickled.
    os._exit(0)


def run_tests(batches: list[dict[str, float]] | None, paths: list[str]) -> Run:
    """Each run is a fork of this process, which has imported the libraries but none of the project."""
    receiver, sender = multiprocessing.Pipe(duplex=False)
    child = multiprocessing.get_context("fork").Process(target=run_in_child, args=(batches, paths, sender))
    child.start()
    sender.close()
    try:
        run = Run(**receiver.recv())
    except EOFError:
        child.join()
        run = Run(failed=["(time limit)" if child.exitcode == -signal.SIGPROF else "(crash)"])
    child.join()
    return run


def first_failure(tests: set[str], seconds: dict[str, float]) -> str | None:
    """The quickest few go in a batch of their own: they catch most mutants, and need few files collected."""
    ordered = sorted(seconds if IMPORTING in tests else tests, key=lambda test: (seconds[test], test))
    batches = [
        {test: 5 + 5 * seconds[test] for test in batch} for batch in (ordered[:5], ordered[5:]) if batch
    ]
    return next(iter(run_tests(batches, []).failed), None) if batches else None


@contextmanager
def replaced(sources: dict[Path, str]) -> Iterator[None]:
    def write(texts: dict[Path, str]) -> None:
        for path, text in texts.items():
            path.write_text(text, encoding="utf-8")
            # Python would trust stale bytecode after a change of the same size within one second.
            py_compile.compile(str(path), doraise=True)

    originals = {path: path.read_text(encoding="utf-8") for path in sources}
    try:
        write(sources)
        yield
    finally:
        write(originals)


def measure(samples: dict[str, list[Mutant]], paths: list[str]) -> None:
    mutants = [mutant for drawn in samples.values() for mutant in drawn]
    modules = {mutant.path: mutant.module for mutant in mutants}
    with replaced({path: module.visit(Probes(mutants)).code for path, module in modules.items()}):
        baseline = run_tests(None, paths)
    if baseline.failed or not baseline.seconds:
        sys.exit(f"The tests must run and pass without a mutant. These failed: {baseline.failed}")
    print(f"{len(baseline.seconds)} tests ran in {sum(baseline.seconds.values()):.0f} s of processor time.")
    failures = {}
    for mutant in mutants:
        tests = baseline.reached_by[mutant.name]
        with replaced({mutant.path: mutant.source()}):
            failure = first_failure(tests, baseline.seconds)
        if failure:
            failures[mutant.name] = failure
            print(f"caught   {mutant.name} by {failure[:100]}")
        else:
            print(f"SURVIVED {mutant.name} in {mutant.path}, reached by {len(tests)}\n{mutant.diff()}")
    if failure := first_failure(set(failures.values()) & set(baseline.seconds), baseline.seconds):
        sys.exit(f"The count is void: {failure} also fails without a mutant, when run in this order.")
    for part, drawn in samples.items():
        print(f"{part}: caught {sum(mutant.name in failures for mutant in drawn)} of {len(drawn)}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=list(PARTS))
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--size", type=int, default=50, help="mutants from each part")
    parser.add_argument("--only", nargs="+", metavar="NAME", help="run these mutants instead of a sample")
    parser.add_argument("--tests", nargs="+", default=[], metavar="PATH", help="run only these test files")
    options = parser.parse_args()
    os.environ.update(OPENBLAS_NUM_THREADS="1", PYTEST_DISABLE_PLUGIN_AUTOLOAD="1")
    sys.dont_write_bytecode = False
    listed = subprocess.check_output(["git", "ls-files", "-z", "-co", "--exclude-standard"], text=True)
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, "project").resolve()
        for path in filter(Path.is_file, map(Path, listed.split("\0"))):
            (copy / path).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(path, copy / path)
        sys.path.insert(0, str(copy))
        with chdir(copy):
            samples = {}
            for part in options.parts:
                mutants = list(mutants_of(part))
                print(f"{part}: {len(mutants)} mutants to draw from")
                named = [mutant for mutant in mutants if mutant.name in (options.only or [])]
                samples[part] = named if options.only else sample(mutants, options.seed, options.size)
            found = {mutant.name for drawn in samples.values() for mutant in drawn}
            if unknown := set(options.only or []) - found:
                parser.error(f"these parts have no mutant named {', '.join(sorted(unknown))}")
            for library in LIBRARIES:
                importlib.import_module(library)
            gc.freeze()  # Otherwise each fork's garbage collector copies all the memory that it inherits.
            measure(samples, options.tests)


if __name__ == "__main__":
    main()
