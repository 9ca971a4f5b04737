"""Reports: of large studies, and of every example from its file to its PDF."""

import tempfile
from pathlib import Path

from harness import BIN, EXAMPLES, library, measure, report


def run():
    results = library("^reports")
    for name, what in (("reportsAges", "5,000 assets with ages"), ("reportsTwentyGrades", "2,000 assets in 20 grades")):
        report(f"{what}: the summary, once solved", results[name]["seconds"], "s", at_most=2)
        report("  from the records", results[name]["solving"], "s")
        report("  the full report, once solved", results[name]["full"], "s")
    with tempfile.TemporaryDirectory() as folder:
        seconds, slowest = max((measure(BIN / "sojourn", "--report", Path(folder) / "report.pdf", project).seconds,
                                project.stem) for project in EXAMPLES.glob("*.sojourn"))
        report(f"The slowest example's PDF, with its solving ({slowest})", seconds, "s")
