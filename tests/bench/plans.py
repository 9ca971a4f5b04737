"""Rules of inspection: how fast they are found, and what those from records truly cost."""

import json
import math
import tempfile
from pathlib import Path

from harness import cli, library, report
from histories import COLUMNS, STAYS, write_world

PRICES = ("--inspection", "0.2,1day", "--renewal", "4,2day", "--failure", "30,7day", "--intervals", "1:30:1",
          "--per-grade")


def write_wear(path, shape=1.0, misread=0.0):
    """The true wear of a world, as a project."""
    last = len(STAYS)
    states = [{"name": str(grade + 1),
               "duration": {"distribution": "weibull", "scale": stay / math.gamma(1 + 1 / shape), "shape": shape},
               "seen_as": {str(other + 1): misread for other in (grade - 1, grade + 1) if 0 <= other < last}}
              for grade, stay in enumerate(STAYS)]
    moves = [{"from": str(grade + 1), "to": str(grade + 2), "probability": 1} for grade in range(last)]
    model = {"states": [*states, {"name": str(last + 1), "role": "failed"}], "transitions": moves}
    path.write_text(json.dumps({"format": 1, "time_unit": "year", "model": model}), encoding="utf-8")
    return path


def run():
    results = library("^rules")
    report("Five grades, three treatments, 40 intervals: constant rates", 1e3 * results["rulesConstant"]["seconds"],
           "ms", at_most=16)
    report("  Weibull stays with misgrading", results["rulesWeibull"]["seconds"], "s", at_most=0.5)
    report("  the same with 20 grades", results["rulesTwentyGrades"]["seconds"], "s", at_most=5)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for shape, misread, renewals in ((1, 0, 0), (1, 0.08, 0), (2.5, 0, 0), (2.5, 0.08, 0), (1, 0.08, 0.1)):
            records = write_world(folder / "world.csv", 2000, shape, renewals, misread)
            plan = cli("plan", records, *COLUMNS, "--built", "Built", "--model", "best", *PRICES).json()
            rules = [word for grade, rule in plan["rules"].items()
                     for word in ("--rule", f"{grade}={rule['action']},{rule['interval']}")]
            truth = cli("plan", write_wear(folder / "wear.sojourn", shape, misread), *PRICES, *rules,
                        "--first-interval", plan["first_interval"]).json()
            cost = truth["cost"]["total"]
            report(f"From records, shape {shape}, misread {misread}, renewals {renewals}: above the best",
                   100 * (cost / truth["without_fixed_rules"] - 1), "%", at_most=3)
            report("  its stated cost is out by", 100 * abs(plan["cost"]["total"] / cost - 1), "%", at_most=8)
