"""How quickly the real window starts and answers, offscreen, with the diesel engine open."""

import tempfile

from harness import BIN, EXAMPLES, library, measure, report


def run():
    start = measure(BIN / "window-benchmarks", "--start", EXAMPLES / "diesel-engine.sojourn", repeat=3)
    report("Start, open the diesel, draw its Overview and end", start.seconds, "s", at_most=0.5)
    report("  memory", start.megabytes, "MB", at_most=150)
    inside = library("", "window-benchmarks")
    report("An edit reaches the headline, painted", 1e3 * inside["EditToHeadline"]["seconds"], "ms", at_most=16)
    for name, result in inside.items():
        if name.startswith("Drag"):
            dragged = name.removeprefix("Drag").replace("_", " ").strip()
            report(f"A drag, solved and redrawn: {dragged}", 1 / result["seconds"], "a s", at_least=30)
    with tempfile.TemporaryDirectory() as scratch:
        written = measure(BIN / "sojourn", "--report", f"{scratch}/report.pdf", EXAMPLES / "diesel-engine.sojourn",
                          "--full", repeat=3)
    report("The full report, the whole command", written.seconds, "s", at_most=2)
