"""Fits to whole histories, beside R's msm, and the coverage of the best model's interval."""

import math
import tempfile
from collections import Counter
from pathlib import Path

import numpy as np
from harness import cli, measure, report

COLUMNS = ("--id", "Asset", "--time", "Date", "--state", "Grade")
STAYS = np.array([20, 10, 6, 4])
MISREAD = [word for pair in ("1>2", "2>1", "2>3", "3>2", "3>4", "4>3") for word in ("--misread", pair)]
# msm starts from rough values, and its time runs from the file to the standard errors.
MSM = """
suppressMessages(library(msm))
seconds <- system.time({
  records <- read.csv(commandArgs(TRUE)[1])
  records$Time <- as.numeric(as.Date(records$Date)) / 365.25
  moves <- matrix(0, 5, 5)
  moves[cbind(1:4, 2:5)] <- 0.12
  misread <- matrix(0, 5, 5)
  misread[cbind(c(1:3, 2:4), c(2:4, 1:3))] <- 0.06
  fit <- suppressWarnings(msm(Grade ~ Time, subject = Asset, data = records, qmatrix = moves, ematrix = misread,
                              initprobs = rep(0.2, 5), est.initprobs = TRUE, control = list(fnscale = 10000)))
})[["elapsed"]]
cat(sprintf("%.10g", c(seconds, -fit$minus2loglik / 2)))
"""


def write_world(path, assets, shape=1.0, renewals=0.0, misread=0.08, seed=1, stays=STAYS):
    """Assets up to 35 years old, inspected seven times about two years apart. Without renewals, records end at failure.

    `renewals` is the rate at which an asset in the third grade or worse is made new, off the record.
    """
    random = np.random.default_rng(seed)
    scales = stays / math.gamma(1 + 1 / shape)
    failed = len(stays)
    lines = ["Asset,Built,Date,Grade"]

    def enter(grade, age):
        wear = age + scales[grade] * random.weibull(shape) if grade < failed else math.inf
        return grade, wear, age + random.exponential(1 / renewals) if renewals and grade >= 2 else math.inf

    def date(year):
        return np.datetime64("1970-01-01") + np.timedelta64(round((year - 1970) * 365.25), "D")

    for asset in range(assets):
        built = 2005 - random.uniform(0.1, 35)
        grade, wear, renewal = enter(0, built)
        for year in 2005 + np.cumsum(np.r_[random.uniform(), random.uniform(1.7, 2.3, 6)]):
            while min(wear, renewal) < year:
                grade, wear, renewal = enter(grade + 1 if wear < renewal else 0, min(wear, renewal))
            draw = random.uniform()
            read = grade + (-1 if draw < misread else 1 if draw < 2 * misread else 0)
            read = read if grade < failed and 0 <= read < failed else grade
            lines.append(f"A{asset},{date(built)},{date(year)},{read + 1}")
            if grade == failed and not renewals:
                break
    path.write_text("\n".join(lines), encoding="utf-8")
    return path


def best(path, repeat=1):
    return cli("fit", "inspections", path, *COLUMNS, "--built", "Built", "--model", "best", repeat=repeat)


def beside_msm(folder):
    records = write_world(folder / "misgraded.csv", 2000)
    # msm leaves out the assets that were seen only once, so neither program is given them.
    lines = records.read_text(encoding="utf-8").split("\n")
    seen = Counter(line.split(",")[0] for line in lines)
    lines[1:] = [line for line in lines if seen[line.split(",")[0]] > 1]
    records.write_text("\n".join(lines), encoding="utf-8")
    ours = cli("fit", "inspections", records, *COLUMNS, "--model", "per-state", *MISREAD, repeat=5)
    (folder / "fit.R").write_text(MSM, encoding="utf-8")
    seconds, likelihood = map(float, measure("Rscript", folder / "fit.R", records).output.split())
    report("A rate per grade with misgrading, 2,000 assets", ours.seconds, "s")
    report("  msm, without starting R", seconds, "s")
    report("  times as fast", seconds / ours.seconds, at_least=100)
    report("  log-likelihood above msm's", ours.json()["log_likelihood"] - likelihood, at_least=-0.001)


def run():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        beside_msm(folder)
        for title, shape, renewals in (("Weibull stays, misgraded", 2.5, 0), ("repaired and misgraded", 1, 0.1)):
            small = best(write_world(folder / "small.csv", 5000, shape, renewals), repeat=2)
            large = best(write_world(folder / "large.csv", 50_000, shape, renewals))
            report(f"The best model, 5,000 assets with ages: {title}", small.seconds, "s", at_most=5)
            report("  50,000 assets", large.seconds, "s", at_most=60)
            report("  memory", large.megabytes, "MB", at_most=500)
            report("  ten times the assets take", large.seconds / small.seconds, "times", at_most=12)
            report("  mean life, where the truth is 40", large.json()["mean_life"]["estimate"], "years")

        lives = [best(write_world(folder / "one.csv", 500, 1 if seed % 4 else 2, 0.1, seed=seed)).json()["mean_life"]
                 for seed in range(100)]
        known = [life for life in lives if life["determined"]]
        report("Of 100 registers of 500 assets, the interval covers the true life in",
               sum(life["low"] <= STAYS.sum() <= life["high"] for life in known), at_least=90)
        report("  its median width", np.median([life["high"] - life["low"] for life in known]), "years")
