"""Plants from their components."""

from harness import BIN, library, measure, report


def run():
    results = library("^systems")
    report("80 components in 40 crews, with importance", 1e3 * results["systemsLine"]["seconds"], "ms", at_most=16)
    report("16 components on one crew (65,536 states): the headline", results["systemsOneCrew"]["seconds"], "s",
           at_most=2)
    report("  with importance and the time to the first outage", results["systemsOneCrewWhole"]["seconds"], "s",
           at_most=20)
    whole = measure(BIN / "core-benchmarks", "--benchmark_filter=^systemsOneCrewWhole")
    report("  peak memory", whole.megabytes, "MB", at_most=500)
