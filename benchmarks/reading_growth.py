"""Does reading grow in step with the file? python -m benchmarks.reading_growth

Each size runs `flowround round --algorithm batch` in a process of its own, on disjoint triangles, so that
reading, checking and writing are nearly all of the work.
"""

import os
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.report import report

SIZES = (100_002, 1_000_002)


def measure(folder: Path, edges: int) -> tuple[float, float]:
    """Seconds, and peak megabytes."""
    rows = (f"n{at},n{at - at % 3 + (at + 1) % 3},{at // 3}.37,{at % 7}\n" for at in range(edges))
    with (folder / "in.csv").open("w", encoding="utf-8") as file:
        file.write("source,target,flow,cost\n")
        file.writelines(rows)
    command = [sys.executable, "-m", "visualizer", "round", "in.csv", "--algorithm", "batch", "-o", "out.csv"]
    start = time.perf_counter()
    _, status, usage = os.wait4(subprocess.Popen(command, cwd=folder).pid, 0)
    if status:
        raise RuntimeError("flowround failed")
    return time.perf_counter() - start, usage.ru_maxrss / 1000


if __name__ == "__main__":
    with TemporaryDirectory() as name:
        small, large = (measure(Path(name), edges) for edges in SIZES)
    for size, (seconds, megabytes) in zip(SIZES, (small, large), strict=True):
        print(f"{size:,} edges: {seconds:.1f} s, {megabytes:.0f} MB")
    report("growth in time", large[0] / small[0], at_most=13)
    report("growth in memory", large[1] / small[1], at_most=11)
