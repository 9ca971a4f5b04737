"""The policy map, and sparse models of 2,000 states and 4 actions beside SciPy's linprog."""

import json
import tempfile
from pathlib import Path

import numpy as np
from harness import EXAMPLES, cli, report, timed
from scipy.optimize import linprog
from scipy.sparse import csr_matrix

STATES = 2000
ACTIONS = 4


def wear(random, state, action):
    """Grades of wear: leave, go back 20 grades, go back half way or renew; then wear on, or fail."""
    after = [state, max(0, state - 20), state // 2, 0][action]
    targets = np.unique(np.append(np.minimum(after + np.arange(4), STATES - 1), STATES - 1))
    weights = random.uniform(0.1, 1, len(targets))
    weights[-1] *= 1e-4 + 0.05 * (after / STATES) ** 2
    return targets, weights, [0, 300, 2000, 5000][action] + 100 * state / STATES + 20000 * (state == STATES - 1)


def scattered(random, state, action):
    """Three targets anywhere, which fills in the factors of any method."""
    return random.choice(STATES, 3, replace=False), random.uniform(0.1, 1, 3), random.uniform(0, 100)


def build(shape):
    """The project, and its programme over state-action frequencies as linprog's arguments."""
    random = np.random.default_rng(1)
    actions, transitions, costs, entries = [], [], [], []
    for state in range(STATES):
        for action in range(ACTIONS):
            targets, weights, cost = shape(random, state, action)
            column = len(costs)
            costs.append(cost)
            actions.append({"state": f"s{state}", "name": f"a{action}", "cost": cost})
            entries += [(state, column, 1), (STATES, column, 1)]
            for target, chance in zip(targets, weights / weights.sum()):
                transitions.append({"from": f"s{state}", "to": f"s{target}", "probability": chance,
                                    "action": f"a{action}"})
                entries.append((target, column, -chance))
    states = [{"name": f"s{state}", "role": "failed" if state == STATES - 1 else "operating"}
              for state in range(STATES)]
    model = {"time": "discrete", "states": states, "actions": actions, "transitions": transitions}
    rows, columns, values = zip(*entries)
    programme = {"c": costs, "A_eq": csr_matrix((values, (rows, columns))), "b_eq": np.append(np.zeros(STATES), 1)}
    return {"format": 1, "time_unit": "year", "model": model}, programme


def compare(shape):
    project, programme = build(shape)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "model.sojourn"
        path.write_text(json.dumps(project), encoding="utf-8")
        ours = cli("policy", path, "--objective", "cost", repeat=3)
    seconds, theirs = timed(lambda: linprog(**programme, method="highs"), repeat=2)
    name = f"2,000 states, {shape.__name__}"
    report(f"{name}: policy, from reading the file to the JSON", ours.seconds, "s", at_most=2)
    report(f"{name}: memory", ours.megabytes, "MB", at_most=200)
    report(f"{name}: linprog (HiGHS), the solve alone", seconds, "s")
    report(f"{name}: times as fast", seconds / ours.seconds, at_least=1)
    report(f"{name}: relative difference in cost", abs(ours.json()["cost"]["total"] / theirs.fun - 1), at_most=1e-6)


def run():
    swept = cli("sweep", EXAMPLES / "slip-ring-4.sojourn", "--objective", "cost",
                "--vary", "failure_cost=0:5000:50", "--vary", "maintain_cost=0:3000:30", repeat=3)
    assert sum(point["valid"] for point in swept.json()["points"]) == 101 * 101
    report("101 x 101 map of the 4-state slip ring, each point solved and written", swept.seconds, "s", at_most=0.3)
    compare(wear)
    compare(scattered)
