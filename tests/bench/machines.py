"""Lifetimes and work orders, from the file to the answer."""

import tempfile
from pathlib import Path

import numpy as np
from harness import cli, report


def write_lives(path, count):
    random = np.random.default_rng(1)
    lives, ends = 1000 * random.weibull(2.5, count), random.uniform(0, 2000, count)
    rows = (f"{min(life, end):.2f},{int(life < end)}" for life, end in zip(lives, ends))
    path.write_text("Hours,Failed\n" + "\n".join(rows), encoding="utf-8")
    return path


def write_orders(path, machines, each):
    """Kijima I, with a scale of 400 days, a shape of 2.5 and 0.4 of the age kept. Every tenth row is an overhaul."""
    random = np.random.default_rng(2)
    rows = []
    for machine in range(machines):
        now = age = 0.0
        for order in range(each):
            gap = 400 * ((age / 400) ** 2.5 + random.exponential()) ** 0.4 - age
            now, age = now + gap, age + 0.4 * gap
            rows.append(f"M{machine},{now:.3f},CM")
            if order % 9 == 8:
                age = 0.0
                rows.append(f"M{machine},{now:.3f},OH")
    path.write_text("Machine,Days,Type\n" + "\n".join(rows), encoding="utf-8")
    return path


def run():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        lives = cli("fit", "lifetimes", write_lives(folder / "lives.csv", 1_000_000), "--time", "Hours",
                    "--event", "Failed", repeat=3)
        report("A million lifetimes, four distributions", lives.seconds, "s", at_most=1)
        report("  the shape, where the truth is 2.5", lives.json()["fits"]["weibull"]["shape"])
        orders = cli("fit", "repairs", write_orders(folder / "orders.csv", 2500, 36), "--id", "Machine",
                     "--time", "Days", "--kind", "Type", "--failure", "CM", "--overhaul", "OH", repeat=3)
        report("100,000 work orders, five models", orders.seconds, "s", at_most=2)
        report("  the age kept, where the truth is 0.4", orders.json()["fits"]["kijima-1"]["kept"])
