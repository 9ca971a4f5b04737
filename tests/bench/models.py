"""Large models from PRISM files, a grid beside SciPy's sparse solver, and the simulator's speed."""

import os
import re
import tempfile
from fractions import Fraction
from pathlib import Path

import numpy as np
from harness import BIN, EXAMPLES, cli, measure, report, timed
from scipy.sparse import csr_matrix, diags
from scipy.sparse.linalg import spsolve

UNITS = 16
SIDE = 317


def write_independent(path, levels, fails, mends):
    """Parts that each move up and down a line of levels, failed when all are at the top. Returns the exact shares."""
    count = levels ** len(fails)
    states = np.arange(count)
    moves, logs = [], np.zeros(count)
    for part, (up, down) in enumerate(zip(fails, mends)):
        stride = levels**part
        level = states // stride % levels
        for state in states[level < levels - 1].tolist():
            moves += [(state, state + stride, float(up)), (state + stride, state, float(down))]
        logs += level * np.log(up / down)
    lines = "".join(f"{source} {target} {rate!r}\n" for source, target, rate in sorted(moves))
    path.write_text(f"# Transitions (CTMC)\n{count} {len(moves)}\n{lines}")
    path.with_suffix(".lab").write_text(f'0="init" 1="failed"\n0: 0\n{count - 1}: 1\n')
    return np.exp(logs) / np.exp(logs).sum()


def worst_error(found, exact):
    return float(np.max(np.abs(np.asarray(found) / exact - 1)))


def import_and_solve(path):
    project = path.with_suffix(".sojourn")
    return cli("import", path, "--failed", "failed", "--output", project), cli("solve", project, repeat=2)


def time_until_all_fail(fails, mends):
    """For identical units, from the line of how many are down, in exact fractions."""
    total = further = Fraction(0)
    for down in range(UNITS):
        further = (1 + down * Fraction(mends) * further) / ((UNITS - down) * Fraction(fails))
        total += further
    return float(total)


def units(path):
    spread = 10 ** np.linspace(-5, 5, UNITS)
    kinds = {"identical": (np.full(UNITS, 0.01), np.full(UNITS, 2.0)),
             "stiff": (spread * 10 ** -(np.arange(UNITS) % 5.0), spread),
             "different": (0.01 * np.arange(1, UNITS + 1), 1 + 0.1 * np.arange(UNITS))}
    for kind, (fails, mends) in kinds.items():
        exact = write_independent(path, 2, fails, mends)
        imported, solved = import_and_solve(path)
        answer = solved.json()
        name = f"{UNITS} {kind} units"
        report(f"{name}: import, then solve", imported.seconds + solved.seconds, "s", at_most=10)
        report(f"{name}: memory", max(imported.megabytes, solved.megabytes), "MB", at_most=1073)
        report(f"{name}: worst relative error of a share", worst_error(list(answer["long_run"].values()), exact),
               at_most=1e-8)
        if kind == "identical":
            report(f"{name}: relative error of the time to failure",
                   worst_error(answer["mttf"]["0"], time_until_all_fail(fails[0], mends[0])), at_most=1e-8)


def window(path):
    os.environ["SOJOURN_LARGE_MODEL"] = str(path)
    done = measure(BIN / "ui-tests", "reliability_test", "importsPrismFiles")
    del os.environ["SOJOURN_LARGE_MODEL"]
    report("The window importing, solving and analysing them: longest pause",
           int(re.findall(r"Longest pause: (\d+)", done.output)[0]), "ms", at_most=250)
    report("The window: memory", done.megabytes, "MB", at_most=1073)


def with_scipy(path):
    """The same work from the same file: the shares, and the times to failure."""
    source, target, rate = np.loadtxt(path, skiprows=2).T
    rates = csr_matrix((rate, (source.astype(int), target.astype(int))))
    generator = rates - diags(np.ravel(rates.sum(axis=1)))
    turned = generator.T.tocsc()
    shares = np.append(1, spsolve(turned[1:, 1:], -turned[1:, 0].toarray().ravel()))
    return shares / shares.sum(), spsolve(generator[:-1, :-1].tocsc(), -np.ones(len(shares) - 1))


def grid(path):
    exact = write_independent(path, SIDE, [0.98, 1.0], [1.0, 1.01])
    _, solved = import_and_solve(path)
    seconds, (shares, times) = timed(lambda: with_scipy(path), repeat=2)
    answer = solved.json()
    name = f"A grid of {SIDE**2:,} states"
    report(f"{name}: SciPy reads it and calls spsolve twice", seconds, "s")
    report(f"{name}: solve, from start to end", solved.seconds, "s", at_most=round(seconds, 2))
    report(f"{name}: worst relative error of a share", worst_error(list(answer["long_run"].values()), exact),
           at_most=1e-8)
    report(f"{name}: the same for SciPy", worst_error(shares, exact))
    report(f"{name}: relative gap between the times to failure", worst_error(times[0], answer["mttf"]["0"]))


def simulation():
    for example, options in [("ferry", []), ("diesel-engine", []), ("diesel-engine", ["--timers", "fixed"])]:
        for threads in sorted({1, os.cpu_count() or 1}):
            done = cli("simulate", EXAMPLES / f"{example}.sojourn", *options, "--runs", 2000, "--until", 1000,
                       "--threads", threads, repeat=2)
            report(f"Events a second on each of {threads} cores: {' '.join([example, *options])}",
                   done.json()["events"] / done.seconds / threads / 1e6, "M", at_least=10)


def run():
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "model.tra"
        units(path)
        window(path)
        grid(path)
    simulation()
