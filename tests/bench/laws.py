"""Fits to inspections, beside R's msm."""

import tempfile
from pathlib import Path

import numpy as np
from harness import cli, measure, report

COLUMNS = ("--id", "Pole", "--time", "Age", "--state", "Grade")
# msm starts from its own crude rates, and its time runs from the file to the standard errors.
MSM = """
suppressMessages(library(msm))
seconds <- system.time({
  records <- read.csv(commandArgs(TRUE)[1])
  moves <- matrix(0, 5, 5)
  moves[cbind(1:4, 2:5)] <- 1
  fit <- suppressWarnings(msm(Grade ~ Age, subject = Pole, data = records, qmatrix = moves, gen.inits = TRUE))
  errors <- qmatrix.msm(fit)$SE[cbind(1:4, 2:5)]
})[["elapsed"]]
cat(sprintf("%.10g", c(seconds, -fit$minus2loglik / 2, errors)))
"""


def write_records(path, assets, inspections, scales, shapes):
    """Assets that are new at age 0, stay a Weibull time in each grade, and are inspected every 4 to 12 years."""
    random = np.random.default_rng(1)
    entries = np.cumsum(scales * random.weibull(shapes, (assets, 4)), axis=1)
    ages = np.c_[np.zeros(assets), np.cumsum(random.uniform(4, 12, (assets, inspections - 1)), axis=1)]
    grades = 1 + (ages[:, :, None] > entries[:, None, :]).sum(axis=2)
    rows = np.c_[np.repeat(np.arange(assets), inspections), ages.ravel(), grades.ravel()]
    np.savetxt(path, rows, fmt="P%d,%.6f,%d", header="Pole,Age,Grade", comments="")
    return path


def fit(path, law, repeat=1):
    return cli("fit", "inspections", path, *COLUMNS, "--model", law, repeat=repeat)


def run():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        constant = (np.array([28, 10, 9, 15]), np.ones(4))
        ageing = (np.array([28, 10, 9, 14]), np.array([2.4, 2.2, 1.5, 1.2]))

        records = write_records(folder / "constant.csv", 20_000, 5, *constant)
        ours = fit(records, "per-state", repeat=5)
        (folder / "fit.R").write_text(MSM, encoding="utf-8")
        seconds, likelihood, *errors = map(float, measure("Rscript", folder / "fit.R", records).output.split())
        own_errors = [parameter["se"] for parameter in ours.json()["parameters"].values()]
        report("A rate per grade, 20,000 assets with 5 inspections each", ours.seconds, "s")
        report("  msm, without starting R", seconds, "s")
        report("  times as fast", seconds / ours.seconds, at_least=100)
        report("  log-likelihood above msm's", ours.json()["log_likelihood"] - likelihood, at_least=-0.001)
        report("  largest difference of a standard error", 100 * max(abs(np.divide(own_errors, errors) - 1)), "%",
               at_most=1)
        report("  memory", ours.megabytes, "MB", at_most=100)
        larger = fit(write_records(folder / "larger.csv", 200_000, 5, *constant), "per-state", repeat=3)
        report("  ten times the assets take", larger.seconds / ours.seconds, "times", at_most=12)

        poles = fit(write_records(folder / "poles.csv", 600, 6, *ageing), "all", repeat=3)
        report("All five laws, 600 poles with 6 inspections each", poles.seconds, "s", at_most=5)
        more = fit(write_records(folder / "more.csv", 6000, 6, *ageing), "all", repeat=2)
        report("  ten times the assets take", more.seconds / poles.seconds, "times", at_most=12)
