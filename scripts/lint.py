"""Runs clang-format, clang-tidy, mypy and flake8 over the project, or over the files given.

A file that passed clang-tidy is not checked again until it, a project header that it includes, its
flags, the checks or clang-tidy itself change. Those verdicts are kept in the user's cache folder.

Most of clang-tidy's time goes into the library headers, so files are first checked several to a
translation unit. Any file that such a run mentions, if only because two files use one private
name, is then checked alone, and that decides.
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
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
FOLDERS = ("app", "core", "ui", "tests", "scripts", "packaging")
CACHE = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache")) / "sojourn-lint"
BATCH = 20
INCLUDE = re.compile(r'^#include "([^"]+)"', re.MULTILINE)
# The name that an unindented line declares: of a type, or else the first before a bracket, brace or equals sign.
DECLARED = re.compile(r"^(?:struct|class|enum class|enum) (\w+)|^(?!namespace)[\w\[][^=({\n]*?[ *&](\w+)(?:[({]| =)",
                      re.MULTILINE)
# What the analyser wrongly finds inside other libraries' headers, where no NOLINT can go, as (header, check).
FALSE_IN_LIBRARIES = (
    # These hand a new object to a compiled function that owns it. The analyser assumes that no system function does.
    ("/benchmark/benchmark.h", "cplusplus.NewDeleteLeaks"),
    ("/QtCore/qobjectdefs.h", "cplusplus.NewDeleteLeaks"),
    # A product takes a scratch buffer only if a vector has no data. The analyser assumes both that it has and has not.
    ("/Eigen/src/Core/GeneralProduct.h", "unix.Malloc"),
    ("/Eigen/src/Core/GenericPacketMath.h", "core.UndefinedBinaryOperatorResult"),
    ("/Eigen/src/Core/products/GeneralMatrixVector.h", "core.uninitialized.Assign"),
)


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


@functools.cache
def declared_in(path: Path) -> set[str]:
    return {kind or other for kind, other in DECLARED.findall(path.read_text(encoding="utf-8"))}


def batches_of(sources: list[Path]) -> list[list[Path]]:
    """Batches in which no file's private name seems to mean something else too. A wrong guess only costs time."""
    batches: list[tuple[list[Path], set[str], set[str]]] = [([], set(), set()) for _ in sources[::BATCH]]
    for source in sources:
        public = {name for path in with_includes(source) if path != source for name in declared_in(path)}
        private, seen = declared_in(source) - public, declared_in(source) | public
        fitting = [(files, own, known) for files, own, known in batches if not (private & known or seen & own)]
        if not fitting:
            fitting = [([], set(), set())]
            batches += fitting
        files, own, known = min(fitting, key=lambda batch: len(batch[0]))
        files.append(source)
        own |= private
        known |= seen
    return [files for files, _, _ in batches]


def clang_flags(command: str) -> list[str]:
    """What clang needs of GCC's command. The headers that GCC has precompiled are simply included."""
    words = shlex.split(command)
    flags = []
    for before, word in zip(words, words[1:]):
        if word.startswith(("-D", "-I", "-std", "-fPIC", "-isystem")) or before == "-isystem":
            flags.append(word)
        elif before == "-include":
            flags += [f"--include={name}" for name in re.findall(r"#include <(.+)>", Path(word).read_text("utf-8"))]
    return flags


def flags_by_source() -> dict[Path, list[str]]:
    entries = json.loads((ROOT / "build/release/compile_commands.json").read_text(encoding="utf-8"))
    return {Path(entry["file"]).resolve(): clang_flags(entry["command"]) for entry in entries}


def verdict(source: Path, flags: list[str], setting: str) -> Path:
    """A file in the cache that exists if the source has passed."""
    digest = hashlib.sha256((setting + " ".join(flags).replace(str(ROOT), "")).encode())
    for path in with_includes(source):
        digest.update(path.read_bytes())
    return CACHE / digest.hexdigest()


def is_false(finding: str) -> bool:
    headline = finding.partition("\n")[0]
    return any(f"{header}:" in headline and f"[clang-analyzer-{check}," in headline
               for header, check in FALSE_IN_LIBRARIES)


def findings(sources: list[Path], flags: list[str]) -> str:
    """What clang-tidy has against these files as one translation unit; empty if nothing."""
    # The analyser follows paths in included .cpp files only if the main file has this in its name.
    with tempfile.NamedTemporaryFile("w", prefix="UnifiedSource-", suffix=".cpp", encoding="utf-8") as unit:
        unit.writelines(f'#include "{source}"\n' for source in sources)
        unit.flush()
        command = ["clang-tidy", "--quiet", f"--config-file={ROOT / '.clang-tidy'}", unit.name, "--", "-ferror-limit=0"]
        done = subprocess.run([*command, *flags], capture_output=True, text=True, check=False)
    if done.returncode == 0:
        return ""
    if done.returncode != 1 or not done.stdout:
        return done.stdout + done.stderr or "clang-tidy failed"
    each = re.split(r"^(?=(?:\S+:\d+:\d+: )?error: )", done.stdout, flags=re.MULTILINE)
    return "".join(finding for finding in each if not is_false(finding))


def suspects(batch: list[Path], found: str) -> list[Path]:
    """The files of a batch that need a run of their own, given what was found in it."""
    places = {Path(place) for place in re.findall(r"^(\S+):\d+:\d+: error", found, re.MULTILINE)}
    if not places or "file not found" in found:
        return batch
    named = [source for source in batch if source in places]
    # A finding in a header may come from any file that includes it, or from a template that one of them uses.
    if places <= set(batch):
        return named
    return [source for source in batch if str(source) in found or places & set(with_includes(source))] or batch


def faults_in(batch: list[Path], flags: list[str]) -> dict[Path, str]:
    """What clang-tidy has against each file; empty or absent if nothing."""
    found = findings(batch, flags) if batch else ""
    if not found or len(batch) == 1:
        return dict.fromkeys(batch, found)
    faults = {source: findings([source], flags) for source in suspects(batch, found)}
    if "[clang-diagnostic-error]" in found:
        # The analyser skips a unit that does not compile, so it has not yet seen the other files.
        faults |= faults_in([source for source in batch if source not in faults], flags)
    return faults


def tidy_all(sources: list[Path]) -> bool:
    CACHE.mkdir(parents=True, exist_ok=True)
    known = flags_by_source()
    version = subprocess.run(["clang-tidy", "--version"], capture_output=True, text=True, check=True).stdout
    setting = version.splitlines()[0] + (ROOT / ".clang-tidy").read_text(encoding="utf-8") + repr(FALSE_IN_LIBRARIES)
    # A file that is built only by a project of its own gets the flags of the library that it uses.
    flags = {source: known.get(source, known[ROOT / "core/base/error.cpp"]) for source in sources}
    verdicts = {source: verdict(source, flags[source], setting) for source in sources}
    alike: dict[tuple[str, ...], list[Path]] = {}
    for source in sources:
        if not verdicts[source].exists():
            alike.setdefault(tuple(flags[source]), []).append(source)
    batches = sorted((batch for group in alike.values() for batch in batches_of(group)), key=len, reverse=True)

    def passes_batch(batch: list[Path]) -> bool:
        faults = faults_in(batch, flags[batch[0]])
        for source in batch:
            if faults.get(source):
                print(faults[source], flush=True)
            else:
                verdicts[source].touch()
        return not any(faults.values())

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return all(list(pool.map(passes_batch, batches)))


def passes(command: list[str], files: list[Path]) -> bool:
    return not files or subprocess.run([*command, *map(str, files)], cwd=ROOT, check=False).returncode == 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--format", action="store_true", help="rewrite the C++ files instead of checking")
    parser.add_argument("files", nargs="*", type=Path)
    arguments = parser.parse_args()
    files = [path.resolve() for path in arguments.files] or project_files(".cpp", ".hpp", ".py")
    cpp = [path for path in files if path.suffix in (".cpp", ".hpp")]
    # The program written for the release includes headers by their old paths, which only an installation has.
    tidied = [path for path in cpp if path.suffix == ".cpp" and ROOT / "tests/released" not in path.parents]
    python = [path for path in files if path.suffix == ".py"]
    if arguments.format:
        return 0 if passes(["clang-format", "-i"], cpp) else 1
    results = {
        "clang-format": passes(["clang-format", "--dry-run", "--Werror"], cpp),
        "clang-tidy": tidy_all(tidied),
        "mypy": passes(
            [sys.executable, "-m", "mypy", "--strict", "--cache-dir=build/mypy"],
            [path for path in python if ROOT / "tests" not in path.parents],
        ),
        "flake8": passes([sys.executable, "-m", "flake8"], python),
    }
    for tool, passed in results.items():
        print(f"{tool}: {'clean' if passed else 'FAILED'}")
    return 0 if all(results.values()) else 1


if __name__ == "__main__":
    sys.exit(main())
