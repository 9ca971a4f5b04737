"""Checks that an installed tree still has the released headers and functions.

tests/released/headers.txt has a line for each released header: its path, then the project headers that it included.
A program may rely on those too, so the header must still bring in all that they now bring in, wherever that has moved.
tests/released/symbols.txt has the functions that those headers declare and the library defined.
"""

import argparse
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

RELEASED = Path(__file__).resolve().parent.parent / "tests" / "released"
NO_DECLARATION = re.compile(r"\s*(#\s*include\b.*|#\s*pragma\s+once\s*|//.*)?")


@dataclass(frozen=True)
class Compiled:
    """A header on its own: why it does not compile, or else the installed files that it reaches, itself included."""

    fault: str
    reached: frozenset[Path]


def lines_of(path: Path) -> list[str]:
    return path.read_text(encoding="utf-8").splitlines()


def only_forwards(header: Path) -> bool:
    return all(NO_DECLARATION.fullmatch(line) for line in lines_of(header))


def compile_alone(header: str, include: Path) -> Compiled:
    # Run from the include folder, so that the dependencies are relative paths, with no spaces to escape.
    command = [os.environ.get("CXX", "c++"), "-std=c++20", "-fsyntax-only", "-I.", "-MMD", "-MF", "-", "-xc++", "-"]
    source = f'#include "{header}"\n'
    done = subprocess.run(command, input=source, cwd=include, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        return Compiled(f"{header} does not compile alone:\n{done.stderr}", frozenset())
    files = frozenset((include / word).resolve() for word in done.stdout.split() if word.endswith(".hpp"))
    if (include / header).resolve() not in files:
        return Compiled(f"{header} is not among the files that the compiler read from {include}.", frozenset())
    return Compiled("", files)


def header_faults(headers: dict[str, list[str]], include: Path) -> list[str]:
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        compiled = dict(zip(headers, pool.map(lambda header: compile_alone(header, include), headers)))
    faults = []
    for header, formerly_included in headers.items():
        if compiled[header].fault:
            faults.append(compiled[header].fault)
            continue
        for other in formerly_included:
            for lost in sorted(compiled[other].reached - compiled[header].reached):
                if not only_forwards(lost):
                    faults.append(f"{header} included {other}, but does not bring in {os.path.relpath(lost, include)}.")
    return faults


def symbol_faults(symbols: list[str], library: Path) -> list[str]:
    command = ["nm", "--demangle", "--defined-only", "--extern-only", str(library)]
    listing = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    defined = set(re.findall(r"^[0-9a-f]+ [TW] (.+)$", listing, re.MULTILINE))
    return [f"{library.name} does not define {symbol}." for symbol in symbols if symbol not in defined]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("prefix", type=Path, help="where cmake --install put the core")
    prefix = parser.parse_args().prefix.resolve()
    include = prefix / "include" / "sojourn"
    library = next(prefix.glob("lib*/**/libsojourn_core.a"), None)
    if library is None or not include.is_dir():
        parser.error(f"{prefix} lacks the core's library or its headers")
    headers = {header: included for header, *included in map(str.split, lines_of(RELEASED / "headers.txt"))}
    symbols = lines_of(RELEASED / "symbols.txt")
    faults = symbol_faults(symbols, library) + header_faults(headers, include)
    for fault in faults:
        print(fault, file=sys.stderr)
    if not faults:
        print(f"The {len(headers)} released headers compile alone, and their {len(symbols)} functions are defined.")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
