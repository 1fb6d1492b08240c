"""Plant a seeded sample of mutmut's one-line bugs, one at a time, and count those that the tests catch.

mutmut supplies the mutations. Its own runner instruments every function, which is slow for a small sample,
so they are run here, in temporary copies of the project. Needs `fork`, so not Windows.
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
import traceback
from collections import Counter
from collections.abc import Generator, Iterable, Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any, NoReturn

import libcst
import pytest
from mutmut.mutation.file_mutation import Mutation, create_mutations

PARTS = {
    "core": ["flowcore"],
    "readers": ["flowcore/formats", "flowcore/graphs"],
    "words": ["visualizer/moments", "visualizer/methods", "visualizer/narration"],
    "pictures": ["visualizer/panes", "visualizer/replay", "visualizer/drawing", "visualizer/scene"],
    "views": ["visualizer/views", "visualizer/charts"],
    "teaching": ["visualizer/teaching"],
}
PYTEST = [
    *("--tb=no", "-p", "no:cacheprovider", "--basetemp=../tmp"),
    *("-p", "hypothesispytest", "--hypothesis-profile=no-shrinking"),
    *("--ignore=tests/browser", "--ignore=tests/export/test_latex.py"),
]
LIBRARIES = ["networkx", "openpyxl", "pandas", "plotly.graph_objects", "pydot", "streamlit"]
IMPORTING = "(importing)"
MEMORY_BYTES = 3 << 30
FORK = multiprocessing.get_context("fork")


@dataclass(frozen=True)
class Mutant:
    name: str
    path: Path
    source: str
    diff: str


def files_of(part: str) -> set[Path]:
    paths = {path for folder in PARTS[part] for path in Path(folder).rglob("*.py")}
    return paths - files_of("readers") if part == "core" else paths


def mutations_in(path: Path) -> tuple[libcst.Module, dict[str, Mutation]]:
    """Every mutation that mutmut would run, by name. It leaves out code that is not in a function."""
    module, mutations, _, _ = create_mutations(str(path), path.read_text(encoding="utf-8"))
    counts: Counter[str] = Counter()
    named = {}
    for mutation in mutations:
        if isinstance(function := mutation.contained_by_top_level_function, libcst.FunctionDef):
            place = ".".join([*path.with_suffix("").parts, function.name.value])
            counts[place] += 1
            named[f"{place}.{counts[place]}"] = mutation
    return module, named


def names_in(path: Path) -> list[str]:
    return list(mutations_in(path)[1])


def planted(path: Path, names: list[str]) -> tuple[str, list[Mutant]]:
    """The file with a probe at each of these mutants, and the mutants themselves."""
    module, mutations = mutations_in(path)
    mutants = []
    for name in names:
        changed = module.deep_replace(mutations[name].original_node, mutations[name].mutated_node)
        assert isinstance(changed, libcst.Module)
        diff = difflib.unified_diff(module.code.splitlines(), changed.code.splitlines(), n=0, lineterm="")
        mutants.append(Mutant(name, path, changed.code, "\n".join(list(diff)[2:])))
    return module.visit(Probes({name: mutations[name] for name in names})).code, mutants


def sample(names: Iterable[str], seed: int, size: int) -> list[str]:
    """Drawn by a hash of each name, so that editing one function leaves the rest of the sample in place."""
    return sorted(names, key=lambda name: hashlib.sha256(f"{seed} {name}".encode()).digest())[:size]


class Probes(libcst.CSTTransformer):
    """Puts a call that reports the mutant's name before each statement that has a mutant."""

    def __init__(self, mutations: dict[str, Mutation]) -> None:
        self.mutations = mutations
        self.statements: list[list[str]] = []
        self.else_branches: set[object] = set()

    def on_visit(self, node: libcst.CSTNode) -> bool:
        # Nothing can go before an `elif`, so it shares the probe of its `if`.
        if isinstance(node, libcst.BaseStatement) and node not in self.else_branches:
            self.statements.append([])
        if isinstance(node, libcst.If):
            self.else_branches.add(node.orelse)
        for name, mutation in self.mutations.items():
            if mutation.original_node is node:
                self.statements[-1].append(name)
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
class Report:
    seconds: dict[str, float] = field(default_factory=dict)
    reached_by: dict[str, set[str]] = field(default_factory=dict)
    """For each mutant, the tests and the test files that run its statement."""
    failed: str | None = None


@dataclass(eq=False)  # pytest keeps its plugins in sets.
class Run:
    """A pytest plugin that records what happens, and ends its process at the first failure."""

    parent: Connection
    share: slice
    """Which of the tests to run, if there are no `limits`."""
    limits: dict[str, float] | None = None
    """The tests to run, in order, and the processor time that each may take."""
    current: str = ""
    report: Report = field(default_factory=Report)

    def reached(self, names: list[str]) -> None:
        by = self.current or file_being_imported()
        for name in names:
            self.report.reached_by.setdefault(name, set()).add(by)

    def finish(self, failed: str | None) -> NoReturn:
        # Streamlit's AppTest replaces __main__, so the class itself cannot be pickled.
        self.parent.send(vars(self.report) | {"failed": failed})
        os._exit(0)

    def pytest_collection_modifyitems(self, items: list[pytest.Item]) -> None:
        by_id = {item.nodeid: item for item in items}
        items[:] = (
            [by_id[test] for test in self.limits if test in by_id] if self.limits else items[self.share]
        )

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_protocol(self, item: pytest.Item) -> Generator[None, object, object]:
        self.current, start = item.nodeid, time.process_time()
        # The limit is on processor time, so that a busy machine does not pass for an endless loop.
        signal.setitimer(signal.ITIMER_PROF, self.limits[item.nodeid] if self.limits else 0)
        result = yield
        signal.setitimer(signal.ITIMER_PROF, 30 if self.limits else 0)
        self.report.seconds[item.nodeid] = time.process_time() - start
        return result

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_call(self, item: pytest.Item) -> Generator[None, object, object]:
        """Leaves before pytest and Hypothesis explain the failure, which can take longer than the test."""
        try:
            return (yield)
        except Exception:
            self.finish(item.nodeid)

    def pytest_exception_interact(self, node: pytest.Item | pytest.Collector) -> None:
        self.finish(node.nodeid)


def file_being_imported() -> str:
    """Code that a test file runs as it is imported matters to that file. Any other may matter to all."""
    frame = next(frame for frame, _ in traceback.walk_stack(None) if frame.f_code.co_name == "<module>")
    path = Path(frame.f_code.co_filename)
    return path.relative_to(Path.cwd()).as_posix() if path.name.startswith("test_") else IMPORTING


def refuse_subprocess(event: str, _: object) -> None:
    if event == "subprocess.Popen":
        pytest.skip("starts a process", allow_module_level=True)


def run_in_child(run: Run, batches: list[dict[str, float] | None], paths: list[str]) -> None:
    for stream in (1, 2):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
    if sys.platform == "linux":
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
    vars(builtins)["_reached"] = run.reached
    sys.addaudithook(refuse_subprocess)
    for run.limits in batches:
        signal.setitimer(signal.ITIMER_PROF, 60 if run.limits else 0)
        files = sorted({test.partition("::")[0] for test in run.limits}) if run.limits else paths
        if pytest.main([*PYTEST, *files], [run]) != pytest.ExitCode.OK:
            run.finish(IMPORTING)
    run.finish(None)


def run_tests(batches: list[dict[str, float] | None], paths: list[str], share: slice) -> Report:
    """Each run is a fork of this process, which has imported the libraries but none of the project."""
    receiver, sender = multiprocessing.Pipe(duplex=False)
    child = FORK.Process(target=run_in_child, args=(Run(sender, share), batches, paths))
    child.start()
    sender.close()
    try:
        report = Report(**receiver.recv())
    except EOFError:
        child.join()
        report = Report(failed="(time limit)" if child.exitcode == -signal.SIGPROF else "(crash)")
    child.join()
    return report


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


def baseline_of(probed: dict[Path, str], paths: list[str], share: slice) -> Report:
    with replaced(probed):
        return run_tests([None], paths, share)


def first_failure(sources: dict[Path, str], seconds: dict[str, float]) -> str | None:
    """Runs the tests in `seconds`, quickest first, against the changed sources.

    The first few are a batch of their own: they catch most mutants, and need few files collected.
    """
    ordered = sorted(seconds, key=lambda test: (seconds[test], test))
    # The limit is generous, since in this order a test may have to build a fixture that another one built.
    batches: list[dict[str, float] | None] = [
        {test: 60 + 5 * seconds[test] for test in batch} for batch in (ordered[:5], ordered[5:]) if batch
    ]
    with replaced(sources):
        return run_tests(batches, [], slice(None)).failed if batches else None


def move_into_a_copy(folder: str, files: list[Path]) -> None:
    """Each worker has a copy of the project to itself."""
    copy = Path(folder, str(os.getpid()), "project").resolve()
    for path in files:
        (copy / path).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(path, copy / path)
    sys.path.insert(0, str(copy))
    os.chdir(copy)


def measure(pool: Executor, jobs: int, chosen: dict[Path, list[str]], paths: list[str]) -> set[str]:
    """The names of the mutants that are caught."""
    made = dict(zip(chosen, pool.map(planted, chosen, chosen.values()), strict=True))
    probed = {path: source for path, (source, _) in made.items()}
    shares = [slice(job, None, jobs) for job in range(jobs)]
    baselines = list(pool.map(partial(baseline_of, probed, paths), shares))
    if failed := [each.failed for each in baselines if each.failed]:
        sys.exit(f"The tests must run and pass without a mutant. These failed: {failed}")
    seconds = {test: spent for each in baselines for test, spent in each.seconds.items()}
    print(f"{len(seconds)} tests ran in {sum(seconds.values()):.0f} s of processor time.")

    def reaching(mutant: Mutant) -> dict[str, float]:
        by = {place for each in baselines for place in each.reached_by.get(mutant.name, ())}
        return {test: seconds[test] for test in seconds if by & {test, test.partition("::")[0], IMPORTING}}

    mutants = [mutant for _, in_file in made.values() for mutant in in_file]
    sources = [{mutant.path: mutant.source} for mutant in mutants]
    failures = {}
    for mutant, failure in zip(
        mutants, pool.map(first_failure, sources, map(reaching, mutants)), strict=True
    ):
        if failure:
            failures[mutant.name] = failure
            print(f"caught   {mutant.name} by {failure[:100]}")
        else:
            print(f"SURVIVED {mutant.name}, reached by {len(reaching(mutant))}\n{mutant.diff}")
    catchers = {test: seconds[test] for test in failures.values() if test in seconds}
    if failure := pool.submit(first_failure, {}, catchers).result():
        sys.exit(f"The count is void: {failure} also fails without a mutant, when run in this order.")
    return set(failures)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=list(PARTS))
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--size", type=int, default=50, help="mutants from each part")
    parser.add_argument("--only", nargs="+", metavar="NAME", help="run these mutants instead of a sample")
    parser.add_argument("--tests", nargs="+", default=[], metavar="PATH", help="run only these test files")
    parser.add_argument("--jobs", type=int, default=os.cpu_count() or 1, help="processes at a time")
    options = parser.parse_args()
    os.environ.update(OPENBLAS_NUM_THREADS="1", PYTEST_DISABLE_PLUGIN_AUTOLOAD="1")
    sys.dont_write_bytecode = False
    listed = subprocess.check_output(["git", "ls-files", "-z", "-co", "--exclude-standard"], text=True)
    files = list(filter(Path.is_file, map(Path, listed.split("\0"))))
    for library in LIBRARIES:
        importlib.import_module(library)
    gc.freeze()  # Otherwise each fork's garbage collector copies all the memory that it inherits.
    with (
        tempfile.TemporaryDirectory() as folder,
        ProcessPoolExecutor(options.jobs, FORK, move_into_a_copy, (folder, files)) as pool,
    ):
        samples = {}
        chosen: dict[Path, list[str]] = {}
        for part in options.parts:
            paths = sorted(files_of(part))
            found = zip(paths, pool.map(names_in, paths), strict=True)
            path_of = {name: path for path, names in found for name in names}
            print(f"{part}: {len(path_of)} mutants to draw from")
            named = [name for name in options.only or [] if name in path_of]
            samples[part] = named if options.only else sample(path_of, options.seed, options.size)
            for name in samples[part]:
                chosen.setdefault(path_of[name], []).append(name)
        if unknown := set(options.only or []).difference(*samples.values()):
            parser.error(f"these parts have no mutant named {', '.join(sorted(unknown))}")
        caught = measure(pool, options.jobs, chosen, options.tests)
    for part, names in samples.items():
        print(f"{part}: caught {len(caught.intersection(names))} of {len(names)}")


if __name__ == "__main__":
    main()
