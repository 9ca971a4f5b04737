"""Runs the benchmarks: `./dev bench [NAME...]`. Each NAME.py here has a function run()."""

import importlib
import os
import sys
from pathlib import Path

import harness

HERE = Path(__file__).resolve().parent


def main():
    known = sorted(path.stem for path in HERE.glob("*.py") if "\ndef run(" in path.read_text(encoding="utf-8"))
    names = sys.argv[1:] or known
    if unknown := set(names) - set(known):
        sys.exit(f"There is no benchmark {', '.join(sorted(unknown))}. The choices are {', '.join(known)}.")
    print(f"{os.cpu_count()} cores")
    for name in names:
        print(f"\n== {name}", flush=True)
        importlib.import_module(name).run()
    print(f"\n{len(harness.missed)} targets missed" + "".join(f"\n  {what}" for what in harness.missed))
    return 1 if harness.missed else 0


if __name__ == "__main__":
    sys.exit(main())
