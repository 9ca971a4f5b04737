"""Runs clang-format, clang-tidy and mypy over the project, or over the files given.

A file that passed clang-tidy is not checked again until it, a project header that it includes, its
flags, the checks or clang-tidy itself change. Those verdicts are kept in the user's cache folder.
"""

import argparse
import functools
import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
FOLDERS = ("app", "core", "ui", "tests", "scripts", "packaging")
CACHE = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache")) / "sojourn-lint"
INCLUDE = re.compile(r'^#include "([^"]+)"', re.MULTILINE)


def project_files(*suffixes: str) -> list[Path]:
    return sorted(path for folder in FOLDERS for path in (ROOT / folder).rglob("*") if path.suffix in suffixes)


@functools.cache
def direct_includes(path: Path) -> list[Path]:
    names = INCLUDE.findall(path.read_text(encoding="utf-8"))
    return [ROOT / name for name in names if (ROOT / name).is_file()]


def with_includes(source: Path) -> list[Path]:
    found, waiting = {source}, [source]
    while waiting:
        new = set(direct_includes(waiting.pop())) - found
        found |= new
        waiting.extend(new)
    return sorted(found)


def clang_flags(command: str) -> list[str]:
    """What clang needs of GCC's command. Without the precompiled header, a missing #include shows."""
    words = shlex.split(command)
    flags = []
    for before, word in zip(words, words[1:]):
        if word.startswith(("-D", "-I", "-std", "-fPIC", "-isystem")) or before == "-isystem":
            flags.append(word)
    return flags


def flags_by_source() -> dict[Path, list[str]]:
    entries = json.loads((ROOT / "build/release/compile_commands.json").read_text(encoding="utf-8"))
    return {Path(entry["file"]).resolve(): clang_flags(entry["command"]) for entry in entries}


def tidy(source: Path, flags: list[str], setting: str) -> bool:
    digest = hashlib.sha256((setting + " ".join(flags).replace(str(ROOT), "")).encode())
    for path in with_includes(source):
        digest.update(path.read_bytes())
    verdict = CACHE / digest.hexdigest()
    if verdict.exists():
        return True
    done = subprocess.run(["clang-tidy", "--quiet", str(source), "--", *flags], capture_output=True, text=True, check=False)
    if done.returncode == 0:
        verdict.touch()
    else:
        print(done.stdout or done.stderr, flush=True)
    return done.returncode == 0


def tidy_all(sources: list[Path]) -> bool:
    CACHE.mkdir(parents=True, exist_ok=True)
    flags = flags_by_source()
    version = subprocess.run(["clang-tidy", "--version"], capture_output=True, text=True, check=True).stdout
    setting = version.splitlines()[0] + (ROOT / ".clang-tidy").read_text(encoding="utf-8")
    # A file that is built only by a project of its own gets the flags of the library that it uses.
    fallback = flags[ROOT / "core/base/error.cpp"]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return all(list(pool.map(lambda source: tidy(source, flags.get(source, fallback), setting), sources)))


def passes(command: list[str], files: list[Path]) -> bool:
    return not files or subprocess.run([*command, *map(str, files)], cwd=ROOT, check=False).returncode == 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--format", action="store_true", help="rewrite the C++ files instead of checking")
    parser.add_argument("files", nargs="*", type=Path)
    arguments = parser.parse_args()
    files = [path.resolve() for path in arguments.files] or project_files(".cpp", ".hpp", ".py")
    cpp = [path for path in files if path.suffix in (".cpp", ".hpp")]
    if arguments.format:
        return 0 if passes(["clang-format", "-i"], cpp) else 1
    results = {
        "clang-format": passes(["clang-format", "--dry-run", "--Werror"], cpp),
        "clang-tidy": tidy_all([path for path in cpp if path.suffix == ".cpp"]),
        "mypy": passes(
            [sys.executable, "-m", "mypy", "--strict", "--cache-dir=build/mypy"],
            [path for path in files if path.suffix == ".py" and ROOT / "tests" not in path.parents],
        ),
    }
    for tool, passed in results.items():
        print(f"{tool}: {'clean' if passed else 'FAILED'}")
    return 0 if all(results.values()) else 1


if __name__ == "__main__":
    sys.exit(main())
