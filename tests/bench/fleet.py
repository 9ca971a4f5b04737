"""Ranking a large fleet, draws on the diesel engine, and a long budget plan beside SciPy's linprog."""

import json
import tempfile
from pathlib import Path

import numpy as np
from harness import BIN, EXAMPLES, cli, library, measure, report, timed
from scipy.optimize import linprog
from scipy.sparse import eye, kron

ASSETS = 100_000
GRADES = 10
YEARS = 50
BUDGET = 9000
# The grades that each action gains, and its cost.
ACTIONS = {"Leave": (0, 0), "Patch": (1, 14), "Repair": (3, 45), "Replace": (GRADES, 110)}


def write_records(path: Path) -> None:
    """Three inspections of each asset, at whole ages."""
    random = np.random.default_rng(1)
    entries = random.exponential([14, 12, 10, 8], (ASSETS, 4)).cumsum(axis=1)
    ages = random.integers(1, 12, (ASSETS, 3)).cumsum(axis=1)
    grades = 1 + (ages[:, :, None] > entries[:, None, :]).sum(axis=2)
    rows = (f"A{asset},{ages[asset, i]},{grades[asset, i]}\n" for asset in range(ASSETS) for i in range(3))
    path.write_text("Asset,Age,Grade\n" + "".join(rows), encoding="utf-8")


def write_fleet(path: Path) -> tuple[np.ndarray, np.ndarray]:
    """Returns a row of chances, and a cost, for each grade and action."""
    wear = 0.75 * np.eye(GRADES) + 0.2 * np.eye(GRADES, k=1) + 0.05 * np.eye(GRADES, k=2)
    wear[:, -1] += 1 - wear.sum(axis=1)
    choices = [(grade, name, wear[max(grade - gain, 0)], cost * (1 + grade / 10))
               for grade in range(GRADES) for name, (gain, cost) in ACTIONS.items()]
    model = {
        "time": "discrete",
        "states": [{"name": f"G{grade}", "role": "failed" if grade == GRADES - 1 else "operating"}
                   for grade in range(GRADES)],
        "actions": [{"state": f"G{grade}", "name": name, "cost": cost} for grade, name, _, cost in choices],
        "transitions": [{"from": f"G{grade}", "to": f"G{to}", "probability": chance, "action": name}
                        for grade, name, row, _ in choices for to, chance in enumerate(row) if chance > 1e-12],
    }
    path.write_text(json.dumps({"format": 1, "time_unit": "year", "model": model}), encoding="utf-8")
    return np.array([choice[2] for choice in choices]), np.array([choice[3] for choice in choices])


def fewest_failed(chances: np.ndarray, costs: np.ndarray) -> float:
    taken = np.kron(np.eye(GRADES), np.ones(len(ACTIONS)))
    balance = kron(eye(YEARS), taken) - kron(eye(YEARS, k=-1), chances.T)
    return linprog(np.tile(chances[:, -1], YEARS), kron(eye(YEARS), costs), np.full(YEARS, BUDGET), balance,
                   np.r_[np.full(GRADES, 100), np.zeros(GRADES * (YEARS - 1))]).fun


def run() -> None:
    for name, result in library("^ranking").items():
        report(f"100,000 assets ranked, each with its own age and load: {name}", result["seconds"], "s", at_most=1)
    drawn = cli("solve", EXAMPLES / "diesel-uncertain.sojourn", "--draws", 10_000, repeat=3)
    report("10,000 draws on the diesel engine", drawn.seconds, "s", at_most=0.2)
    with tempfile.TemporaryDirectory() as folder:
        records, project = Path(folder, "records.csv"), Path(folder, "fleet.sojourn")
        write_records(records)
        ranked = measure(BIN / "sojourn-cli", "rank", records, "--id", "Asset", "--time", "Age", "--state", "Grade",
                         "--model", "per-state", "--csv", repeat=2)
        report("100,000 assets read, fitted, ranked and written", ranked.seconds, "s", at_most=1)
        chances, costs = write_fleet(project)
        counts = [word for grade in range(GRADES) for word in ("--fleet", f"G{grade}=100")]
        planned = cli("forecast", project, *counts, "--steps", YEARS, "--budget", BUDGET, repeat=3)
    report("A 50-year budget plan with 10 grades and 4 actions", planned.seconds, "s", at_most=1)
    seconds, failed = timed(lambda: fewest_failed(chances, costs))
    report("  linprog, without settling ties", seconds, "s")
    report("  relative difference in failed years", abs(planned.json()["failed_steps"] / failed - 1), at_most=1e-6)
