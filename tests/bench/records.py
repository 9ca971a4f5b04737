"""Inspections from a CSV file with dates and named grades, read and fitted, beside Python's csv module alone."""

import csv
import os
import re
import subprocess
import tempfile
from pathlib import Path

import numpy as np
from harness import BIN, ROOT, Measured, cli, measure, report, timed

GRADES = ("Good", "Fair", "Médiocre", "Failed")


def write_records(path: Path, rows: int, shuffled: bool = False) -> None:
    """Five inspections of each pole, which stays 3,000 days in a grade on average."""
    random = np.random.default_rng(1)
    poles = rows // 5
    ages = np.cumsum(random.integers(300, 2500, (poles, 5)), axis=1)
    changes = np.cumsum(random.exponential(3000, (poles, 3)), axis=1)
    grades = (ages[:, :, None] > changes[:, None, :]).sum(axis=2).ravel().tolist()
    dates = (ages + random.integers(0, 4000, (poles, 1))).astype("datetime64[D]").astype(str).ravel().tolist()
    order = random.permutation(rows).tolist() if shuffled else range(rows)
    lines = (f"P{row // 5:07d},{dates[row]},{GRADES[grades[row]]}\n" for row in order)
    path.write_text("Pole,Date,Grade\n" + "".join(lines), encoding="utf-8")


def in_files(path: Path, count: int) -> list[Path]:
    header, *rows = path.read_text(encoding="utf-8").splitlines(keepends=True)
    parts = [path.with_name(f"export-{2000 + part}.csv") for part in range(count)]
    for first, part in enumerate(parts):
        part.write_text(header + "".join(rows[first::count]), encoding="utf-8")
    return parts


def fit(*paths: Path) -> Measured:
    columns = ("--id", "Pole", "--time", "Date", "--state", "Grade", "--states", ",".join(GRADES))
    return cli("fit", "inspections", *paths, *columns, "--model", "per-state", repeat=3)


def split_with_python(path: Path) -> int:
    with path.open(encoding="utf-8", newline="") as text:
        return len(list(csv.reader(text)))


def longest_pause(path: Path) -> float:
    subprocess.run(["cmake", "--build", "--preset", "release", "--target", "ui-tests"], cwd=ROOT, check=True,
                   capture_output=True)
    os.environ["SOJOURN_RECORDS"] = str(path)
    return float(re.findall(r"longest pause (\d+) ms", measure(BIN / "ui-tests", "large_records_test").output)[0])


def run() -> None:
    with tempfile.TemporaryDirectory() as folder:
        small, large, shuffled = (Path(folder) / f"{name}.csv" for name in ("small", "large", "shuffled"))
        write_records(small, 100_000)
        write_records(large, 1_000_000)
        write_records(shuffled, 1_000_000, shuffled=True)
        tenth, whole = fit(small), fit(large)
        report("A million rows, read and fitted", whole.seconds, "s", at_most=1)
        report("  peak memory", whole.megabytes, "MB", at_most=300)
        report("  time against 100,000 rows", whole.seconds / tenth.seconds, "times", at_most=12)
        report("  memory against 100,000 rows", whole.megabytes / tenth.megabytes, "times", at_most=12)
        report("  the same rows in no order", fit(shuffled).seconds, "s", at_most=1)
        stacked = fit(*in_files(large, 20))
        report("  the same rows in 20 files", stacked.seconds, "s", at_most=1.5)
        report("  their peak memory", stacked.megabytes, "MB", at_most=300)
        report("  Python's csv module, only splitting the rows", timed(lambda: split_with_python(large))[0], "s")
        report("  the window's longest pause, from the drop to the fit", longest_pause(large), "ms", at_most=200)
