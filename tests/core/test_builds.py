"""The compiled core and the Python source give the same, and an edit is never hidden."""

import copy
import os
import pickle
import shutil
import subprocess
import sys
from dataclasses import asdict
from fractions import Fraction
from hashlib import sha256

import numpy
import pytest
from hypothesis import given

import flowcore
from flowcore import Edge, Network, build, round_flow
from flowcore.formats.json_text import write_json
from flowcore.formats.trace_json import trace_document
from flowcore.methods import ALGORITHMS
from tests.strategies import examples, flows
from tests.support import ROOT, in_sixteenths, looping_flow, missing, multigraph, network, validate


def python(program, folder=ROOT, pure="0"):
    environment = os.environ | {build.PURE_VARIABLE: pure, "PYTHONPATH": str(folder)}
    command = [sys.executable, "-c", f"import flowcore; print(flowcore.build.NAME); {program}"]
    return subprocess.run(
        command, cwd=folder, env=environment, check=True, capture_output=True, text=True
    ).stdout.splitlines()


def print_runs():
    for seed in range(25):
        graph = multigraph(seed, nodes=12, cycles=9, paths=seed % 3)
        # A machine word holds 63 bits, and these cross that limit as they are added up.
        huge = Network([e._replace(flow=e.flow / 7**22, cost=e.cost * 2**59) for e in graph.edges])
        runs = [(name, each) for name in (*ALGORITHMS, "walks") for each in (graph, huge)]
        for algorithm, flow in [*runs, ("scaling", in_sixteenths(seed)), ("stripping", looping_flow(seed))]:
            result = round_flow(
                flow, algorithm=algorithm, mode="random" if seed % 2 else None, seed=seed, k=1 + seed % 5,
                optimal=seed % 4 == 0 and algorithm in ALGORITHMS, allow_imbalance=True, tolerance=0,
                trace=True, detail=seed % 3 == 0,
            )  # fmt: skip
            trace = sha256(write_json(trace_document(result.trace)).encode()).hexdigest()
            print(seed, algorithm, result.rounded, result.work, trace)


@pytest.fixture
def compiled():
    if not build.is_fresh():
        missing("the core is not compiled from this source")


@pytest.fixture
def checkout(compiled, tmp_path):
    shutil.copytree(ROOT / "flowcore", tmp_path / "flowcore")
    assert python("", tmp_path) == ["compiled"]
    return tmp_path


@pytest.mark.slow
def test_both_builds_give_identical_results_and_traces(compiled):
    program = "import tests.core.test_builds as here; here.print_runs()"
    (one, *by_one), (other, *by_other) = (python(program, pure=pure) for pure in "01")
    assert (one, other, len(by_one)) == ("compiled", "pure Python", 300) and by_one == by_other


@pytest.mark.slow
def test_an_edit_takes_effect_at_once(checkout):
    source = checkout / "flowcore" / "model" / "directions.py"
    source.write_text(source.read_text("utf-8").replace("return cost <= 0", "return cost >= 0"), "utf-8")
    program = "print(flowcore.round_flow(flowcore.Network([('a', 'a', 0.5, 1)])).rounded)"
    assert python(program, checkout) == ["pure Python", "[1]"]


@pytest.mark.slow
@pytest.mark.parametrize("module", [build.LIBRARY, "flowcore.forests.splay"])
def test_a_build_that_lost_a_file_is_not_used(checkout, module):
    (checkout / build.built_file(module).relative_to(build.ROOT)).unlink()
    assert python("", checkout) == ["pure Python"]


@pytest.mark.slow
def test_the_version_says_which_build_runs(compiled):
    program = "import visualizer.cli.commands; visualizer.cli.commands.main(['--version'])"
    assert python(program)[1].endswith(" compiled") and python(program, pure="1")[1].endswith(" pure Python")


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@examples(20)
@given(flows())
def test_arithmetic_is_exact_far_beyond_a_machine_word(algorithm, graph):
    edges = [
        e._replace(flow=e.flow * Fraction(10**90 + 1, 3**150), cost=e.cost * 10**40) for e in graph.edges
    ]
    validate(round_flow(Network(edges), algorithm=algorithm, tolerance=0, trace=True))


def test_values_that_only_behave_like_integers_and_booleans_are_taken():
    """Compiled code checks types that Python never looks at."""
    half = Fraction(numpy.int64(1), numpy.int64(2))
    graph = Network([Edge("a", "b", half, half, 2 * half), Edge("b", "a", half, half)])
    options = {"allow_imbalance": numpy.True_, "detail": 1, "trace": 1, "k": numpy.int32(2)}
    assert round_flow(graph, script=numpy.array([1]), **options).rounded in ([0, 0], [1, 1])


def test_a_result_can_be_copied_and_pickled():
    result = round_flow(network("a b 0.5; b a 0.5"), algorithm="naive", trace=True)
    assert pickle.loads(pickle.dumps(result)) == copy.deepcopy(result) == result
    assert asdict(result.work)["cycles"] == 1 and flowcore.replay(result.trace).rounded == result.rounded
