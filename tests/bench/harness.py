"""What the benchmarks share: running the programs, and printing a figure beside its target."""

import json
import os
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BIN = ROOT / "build/release/bin"
EXAMPLES = ROOT / "resources/examples"
missed = []


@dataclass
class Measured:
    seconds: float
    megabytes: float
    output: str

    def json(self):
        return json.loads(self.output)


def measure(*command, repeat=1):
    """The quickest of `repeat` runs of a program, from its start to its end, with its peak memory."""
    runs = []
    for _ in range(repeat):
        # GNU time measures the memory, since a child of this process would start with this one's.
        with tempfile.TemporaryFile("w+") as output, tempfile.NamedTemporaryFile("r") as usage:
            started = time.perf_counter()
            subprocess.run(["/usr/bin/time", "-f", "%M", "-o", usage.name, *map(str, command)], stdout=output,
                           check=True, env={**os.environ, "QT_QPA_PLATFORM": "offscreen"})
            seconds = time.perf_counter() - started
            output.seek(0)
            runs.append(Measured(seconds, int(usage.read()) * 1024 / 1e6, output.read()))
    return min(runs, key=lambda run: run.seconds)


def cli(*words, repeat=1):
    """Measures sojourn-cli with --json."""
    return measure(BIN / "sojourn-cli", *words, "--json", repeat=repeat)


def library(pattern, program="core-benchmarks"):
    """Runs the Google Benchmarks whose names match, and gives {name: result}; `seconds` is one iteration's."""
    done = measure(BIN / program, f"--benchmark_filter={pattern}", "--benchmark_format=json")
    per_second = {"ns": 1e9, "us": 1e6, "ms": 1e3, "s": 1}
    return {result["name"].split("/")[0]: {**result, "seconds": result["real_time"] / per_second[result["time_unit"]]}
            for result in done.json()["benchmarks"]}


def timed(work, repeat=1):
    """The least seconds that a function takes, and what it returns."""
    best = None
    for _ in range(repeat):
        started = time.perf_counter()
        result = work()
        best = min(best or float("inf"), time.perf_counter() - started)
    return best, result


def report(what, value, unit="", at_most=None, at_least=None):
    met = (at_most is None or value <= at_most) and (at_least is None or value >= at_least)
    target = f"at most {at_most:g}" if at_most is not None else f"at least {at_least:g}" if at_least is not None else ""
    outcome = "" if not target else "met" if met else "MISSED"
    print(f"{what:<72}{value:>10.4g} {unit:<6}{target:<16}{outcome}", flush=True)
    if not met:
        missed.append(what)
