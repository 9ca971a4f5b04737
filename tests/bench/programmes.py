"""Work programmes, beside HiGHS's integer solver."""

import itertools
import tempfile
from pathlib import Path

import numpy as np
from harness import cli, library, report, timed
from histories import STAYS
from plans import write_wear
from scipy import linalg, optimize, sparse

YEARS, GAP, DISCOUNT = 10, 5, 1 / 1.04
GRADE_COSTS = np.array([0, 0, 0.1, 0.5, 2.5])
# Each has its cost, and from, to and the chance for each grade that it lists.
TREATMENTS = {"Seal": (0.6, [(1, 0, 0.7)]), "Overlay": (2, [(2, 1, 0.9), (3, 1, 0.75)]),
              "Rebuild": (6, [(grade, 0, 1) for grade in range(5)])}
RATES = np.diag(np.r_[-1 / STAYS, 0]) + np.diag(1 / STAYS, 1)


def write_register(path, count):
    """Returns the assets' chances on the first of January 2025, their sizes and their consequences."""
    random = np.random.default_rng(1)
    grades = random.choice(5, count, p=[0.3, 0.3, 0.2, 0.12, 0.08])
    days = random.integers(1, 1400, count)
    sizes = np.round(random.lognormal(4.2, 0.7, count))
    traffic = np.round(sizes * random.lognormal(0, 0.5, count), 1)
    dates = np.datetime64("2025-01-01") - days
    rows = (f"B{i},{dates[i]},{grades[i] + 1},{sizes[i]},{traffic[i]}" for i in range(count))
    path.write_text("\n".join(["Asset,Date,Grade,Area,Traffic", *rows]), encoding="utf-8")
    since = np.array([linalg.expm(RATES * day / 365.25) for day in range(1400)])
    return since[days, grades], sizes, traffic


def schedule_costs(chances, sizes, traffic):
    """What each schedule costs each asset, and what it spends on a unit of size in each year."""
    year = linalg.expm(RATES)
    prices, moves = [0], [year]
    for price, outcomes in TREATMENTS.values():
        effect = np.eye(5)
        for start, end, chance in outcomes:
            effect[start, start] -= chance
            effect[start, end] += chance
        prices.append(price)
        moves.append(effect @ year)
    endless = np.zeros_like(chances)
    for _ in range(600):
        ahead = np.outer(traffic, GRADE_COSTS) + DISCOUNT * endless
        endless = np.min([price * sizes[:, None] + ahead @ move.T for price, move in zip(prices, moves)], axis=0)
    jobs = list(itertools.product(range(YEARS), range(1, 4)))
    schedules = [{}, *(dict([job]) for job in jobs),
                 *(dict([a, b]) for a in jobs for b in jobs if b[0] - a[0] >= GAP)]
    costs = np.zeros((len(sizes), len(schedules)))
    for column, schedule in enumerate(schedules):
        now = chances
        for number in range(YEARS):
            now = now @ moves[schedule.get(number, 0)]
            costs[:, column] += DISCOUNT**number * (prices[schedule.get(number, 0)] * sizes
                                                    + traffic * (now @ GRADE_COSTS))
        costs[:, column] += DISCOUNT**YEARS * (now * endless).sum(axis=1)
    return costs, np.array([[prices[schedule.get(number, 0)] for number in range(YEARS)] for schedule in schedules])


def solve_by_highs(costs, spend, sizes, budget):
    """Over the schedules that save anything, to a gap of 0.1 % of the saving. Returns the cost, and the seconds."""
    changes = costs - costs[:, :1]
    assets, schedules = np.nonzero(changes < 0)
    one_each = sparse.csr_matrix((np.ones(len(assets)), (assets, np.arange(len(assets)))))
    limits = [optimize.LinearConstraint(one_each, 0, 1),
              optimize.LinearConstraint(sparse.csr_matrix((sizes[assets, None] * spend[schedules]).T), 0, budget)]
    seconds, result = timed(lambda: optimize.milp(changes[assets, schedules], constraints=limits, integrality=1,
                                                  bounds=optimize.Bounds(0, 1),
                                                  options={"mip_rel_gap": 1e-3, "time_limit": 120}))
    return costs[:, 0].sum() + result.fun, seconds


def programme(folder, count, repeat):
    assets = write_register(folder / "assets.csv", count)
    rows = [f"{name},{start + 1},{'new' if name == 'Rebuild' else end + 1},{price},{chance}"
            for name, (price, outcomes) in TREATMENTS.items() for start, end, chance in outcomes]
    (folder / "treatments.csv").write_text("\n".join(["Name,Grade,Result,Cost,Success", *rows]), encoding="utf-8")
    costs = [word for grade, cost in enumerate(GRADE_COSTS) for word in ("--grade-cost", f"{grade + 1}={cost}")]
    return assets, cli("programme", folder / "assets.csv", "--id", "Asset", "--time", "Date", "--state", "Grade",
                       "--date", "2025-01-01", "--wear", write_wear(folder / "wear.sojourn"), "--size", "Area",
                       "--consequence", "Traffic", "--treatments", folder / "treatments.csv", *costs,
                       "--years", YEARS, "--interest", 0.04, "--budget", 10 * count, repeat=repeat)


def gap_of(answer):
    return 100 * (answer["cost"] - answer["bound"]) / (answer["do_nothing"] - answer["bound"])


def run():
    with tempfile.TemporaryDirectory() as name:
        (chances, sizes, traffic), ours = programme(Path(name), 2000, 3)
        answer = ours.json()
        costs, spend = schedule_costs(chances, sizes, traffic)
        cost, seconds = solve_by_highs(costs, spend, sizes, 20_000)
        report("2,000 assets, three treatments, ten years", ours.seconds, "s")
        report("  HiGHS, the solve alone", seconds, "s")
        report("  times as fast", seconds / ours.seconds, at_least=30)
        report("  cost above the bound, of the saving", gap_of(answer), "%", at_most=0.1)
        report("  HiGHS's cost above that bound", gap_of({**answer, "cost": cost}), "%", at_least=0)
        report("  doing nothing differs from NumPy's by", abs(answer["do_nothing"] / costs[:, 0].sum() - 1),
               at_most=1e-6)
        _, large = programme(Path(name), 100_000, 1)
        report("100,000 assets", large.seconds, "s", at_most=10)
        report("  memory", large.megabytes, "MB", at_most=1074)
        report("  cost above the bound, of the saving", gap_of(large.json()), "%", at_most=0.1)
    report("A pinned job among 3,000 assets, planned again", library("^replan")["replanPinned"]["seconds"], "s",
           at_most=0.3)
