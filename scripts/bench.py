#!/usr/bin/python3
"""Measures whole pgsyn processes against their targets, and fails if one is missed.

Times are judged as ratios to clp in the same run, so that they hold on any machine.
"""

import argparse
import json
import math
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
SECOND_EXAMPLE = ROOT / "data/separation/heckl-2.xml"


@dataclass
class Measurement:
    seconds: float  # the median wall time
    megabytes: float  # peak resident memory
    output: str


@dataclass
class Figure:
    name: str
    value: float
    unit: str
    least: float = -math.inf
    most: float = math.inf

    def holds(self) -> bool:
        return self.least <= self.value <= self.most

    def __str__(self) -> str:
        line = f"  {self.name:<36}{self.value:>12,.2f} {self.unit:<3}"
        for word, bound in ("least", self.least), ("most", self.most):
            if math.isfinite(bound):
                line += f"  target: at {word} {bound:,.2f}"
        return line.rstrip() if self.holds() else f"{line}  MISSED"


def run(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def measure(*command: str | Path, repeats: int) -> Measurement:
    # The kernel counts a parent's memory at the fork into its child's peak, so the parent of this
    # run is GNU time, which is tiny. The run also warms the caches for the timed ones.
    with tempfile.NamedTemporaryFile("r") as report:
        output = run("time", "--format=%M", f"--output={report.name}", *command)
        kibibytes = int(report.read())
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        run(*command)
        times.append(time.perf_counter() - start)
    return Measurement(statistics.median(times), kibibytes * 1024 / 1e6, output)


@dataclass
class Bench:
    binary: Path

    @cached_property
    def baseline(self) -> Measurement:
        """clp on the literal LP of the second example."""
        with tempfile.TemporaryDirectory() as folder:
            model = Path(folder, "literal.mps")
            run(self.binary, "export", SECOND_EXAMPLE, "--formulation=paper", "--to=mps",
                "-o", model)
            return measure("clp", model, "-solve", repeats=3)


def clp_optimum(output: str) -> float:
    found = re.search(r"^Optimal objective +(\S+)", output, re.MULTILINE)
    if not found:
        sys.exit(f"clp found no optimum:\n{output}")
    return float(found[1])


def second_example(bench: Bench) -> Iterator[Figure]:
    """pgsyn solve against clp on the literal LP, for the paper's second example"""
    ours, clp = measure(bench.binary, "solve", SECOND_EXAMPLE, repeats=21), bench.baseline
    cost = json.loads(run(bench.binary, "solve", SECOND_EXAMPLE, "--json"))["cost"]["total"]
    yield Figure("clp: time", 1000 * clp.seconds, "ms")
    yield Figure("clp: peak memory", clp.megabytes, "MB")
    yield Figure("pgsyn: time", 1000 * ours.seconds, "ms")
    yield Figure("pgsyn: peak memory", ours.megabytes, "MB", most=50)
    yield Figure("pgsyn: cost", cost, "", most=clp_optimum(clp.output) * (1 + 1e-8))
    yield Figure("clp's time over pgsyn's", clp.seconds / ours.seconds, "x", least=50)


def report(bench: Bench) -> Iterator[Figure]:
    """pgsyn with and without --report, for the paper's second example"""
    if not shutil.which("dot"):
        sys.exit("Graphviz is needed; run scripts/packages.sh test")
    with tempfile.TemporaryDirectory() as folder:
        for command in "solve", "compare", "explain":
            words = bench.binary, command, SECOND_EXAMPLE
            bare = measure(*words, repeats=7)
            full = measure(*words, "--report", Path(folder, "report.html"), repeats=7)
            yield Figure(f"{command}: time", 1000 * bare.seconds, "ms")
            yield Figure(f"{command} --report: time", 1000 * full.seconds, "ms")
            # A second, where clp takes three.
            yield Figure("clp's time over that", bench.baseline.seconds / full.seconds, "x",
                         least=3)


BENCHMARKS: dict[str, Callable[[Bench], Iterator[Figure]]] = {
    "second-example": second_example,
    "report": report,
}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME",
                        help=f"which to run, of {', '.join(BENCHMARKS)} (default: all)")
    parser.add_argument("--binary", type=Path, default=ROOT / "build/pgsyn")
    arguments = parser.parse_args()
    for name in arguments.names:
        if name not in BENCHMARKS:
            parser.error(f"there is no benchmark {name}; use {', '.join(BENCHMARKS)}")
    if not (shutil.which("clp") and shutil.which("time")):
        parser.error("clp and GNU time are needed; run scripts/packages.sh test")
    bench = Bench(arguments.binary.resolve())
    missed = 0
    for name in arguments.names or BENCHMARKS:
        print(f"{name}: {BENCHMARKS[name].__doc__}", flush=True)
        for figure in BENCHMARKS[name](bench):
            print(figure, flush=True)
            missed += not figure.holds()
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
