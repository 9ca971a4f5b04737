"""Searches over the diesel engine's inspection rates, beside the same grid in vectorised NumPy."""

import json

import numpy as np

from harness import EXAMPLES, cli, library, report, timed

DIESEL = EXAMPLES / "diesel-engine.sojourn"
RATES = ["inspect_1", "inspect_2", "inspect_3"]


def search(top):
    return cli("optimize", DIESEL, "--whole", *(word for name in RATES for word in ("--vary", f"{name}=0:{top}")),
               repeat=3)


def generators():
    """The generator is linear in the three rates: its constant part, then one part for each. Also the entry costs."""
    project = json.loads(DIESEL.read_text(encoding="utf-8"))
    years = {None: 1, "day": 1 / 365, "week": 1 / 52}
    value = {each["name"]: each["value"] * years[each.get("unit")] for each in project["parameters"]}
    states = project["model"]["states"]
    index = {state["name"]: i for i, state in enumerate(states)}
    parts = np.zeros((4, len(states), len(states)))
    for move in sorted(project["model"]["transitions"], key=lambda move: move.get("probability") == "rest"):
        i, j = index[move["from"]], index[move["to"]]
        if move.get("rate") in RATES:
            parts[1 + RATES.index(move["rate"]), i, j] += 1
        elif "rate" in move:
            parts[0, i, j] += value[move["rate"]]
        else:
            leaving, chance = 1 / value[states[i]["duration"]], move["probability"]
            parts[0, i, j] += leaving - parts[0, i].sum() if chance == "rest" else leaving * value.get(chance, chance)
    return parts, np.array([value.get(state.get("cost"), 0) for state in states])


def numpy_search(parts, entry_costs, top):
    grid = np.indices((top + 1,) * 3).reshape(3, -1).T
    weights = np.column_stack([np.ones(len(grid)), grid])
    size = parts.shape[1]
    systems = np.array([(part - np.diag(part.sum(axis=1))).T for part in parts])
    systems[:, -1, :] = 0
    systems[0, -1, :] = 1
    right = np.broadcast_to(np.eye(size)[-1][:, None], (len(grid), size, 1))
    shares = np.linalg.solve((weights @ systems.reshape(4, -1)).reshape(-1, size, size), right)[..., 0]
    costs = np.einsum("ps,ps->p", shares, weights @ (parts @ entry_costs))
    return grid[costs.argmin()].tolist(), costs.min()


def run():
    inside = library("Diesel")
    report("21³ search, in the library", 1e3 * inside["DieselSearch"]["seconds"], "ms", at_most=16)
    report("21³ search on a calendar, in the library", 1e3 * inside["DieselCalendarSearch"]["seconds"], "ms")
    small, large = search(20), search(100)
    seconds, (rates, cost) = timed(lambda: numpy_search(*generators(), 100))
    assert rates == [large.json()["set"][name] for name in RATES]
    assert abs(cost / large.json()["cost"]["total"] - 1) < 1e-9
    report("101³ search, the whole command", large.seconds, "s")
    report("101³ search in NumPy, one batched linalg.solve", seconds, "s")
    report("  times faster than NumPy", seconds / large.seconds, at_least=5)
    report("  memory beyond that of the 21³ search", large.megabytes - small.megabytes, "MB", at_most=1)
