"""Hold a million seeded roundings to their promises: python -m scripts.soak [COUNT]

The graphs and the validator are the tests' own. On one graph in fifty, the traces are checked too.
"""

import sys
from concurrent.futures import ProcessPoolExecutor
from itertools import product

import flowcore
from flowcore.methods import ALGORITHMS
from flowcore.rounding.options import Keywords
from tests.support import in_sixteenths, multigraph, validate

_MODES = (("cost", "value"), ("cost", "cost"), ("random", "value"), ("random", "cost"))
_RUNS = [*product([*ALGORITHMS, "scaling"], _MODES), *product(["walks"], _MODES[2:])]
_GRAPHS_AT_A_TIME = 500


def check(first_seed: int) -> int:
    for seed in range(first_seed, first_seed + _GRAPHS_AT_A_TIME):
        graph = multigraph(seed, nodes=4 + seed % 20, cycles=1 + seed % 17, paths=seed % 3)
        binary = in_sixteenths(seed, paths=seed % 3)
        for at, (algorithm, (mode, prefer)) in enumerate(_RUNS):
            options: Keywords = {"algorithm": algorithm, "mode": mode, "prefer": prefer, "seed": seed + at}
            options |= {"k": seed % 7 or None, "allow_imbalance": True}
            options["optimal"] = mode == "cost" and seed % 10 == 5
            trace = seed % 50 == 0 and algorithm in ALGORITHMS
            try:
                validate(
                    flowcore.round_flow(binary if algorithm == "scaling" else graph, trace=trace, **options)
                )
            except Exception as error:
                error.add_note(f"The graph's seed is {seed}, and the options are {options}.")
                raise
    return _GRAPHS_AT_A_TIME * len(_RUNS)


def main(count: int) -> None:
    done = 0
    with ProcessPoolExecutor() as pool:
        for more in pool.map(check, range(0, -(-count // len(_RUNS)), _GRAPHS_AT_A_TIME)):
            done += more
            print(f"{done:,}", end="\r", file=sys.stderr)
    print(f"{done:,} roundings kept their promises ({flowcore.build.NAME}).")


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 1_000_000)
