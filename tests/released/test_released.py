"""The commands still give the answers that the release gave.

usage: test_released.py SOJOURN_CLI [--record]

Each line of cases.jsonl is a case. They run in order, in a folder with copies of data/ and of the format-1
fixtures, so a case may read what an earlier one wrote. All the records in data/ are simulated.

    run        the words after sojourn-cli
    answer     what the release printed: JSON in the short form below, or the header of CSV
    files      for each file that it wrote, the header of a table, "zip" for a workbook, or a project's unit of time
    tolerance  relative and absolute, where an optimiser settles the figures
    corrected  why the release was wrong here, and the answer is that of a later program
    by_type    keys, at any depth, whose values are free to change; "*" is the whole answer

In an answer, "<number>" and the like stand for any value of that type, {"#each": ...} for an array of such items, and
{"#length": ..., "0": ...} for a long array and a few of its items. An answer may gain keys, and CSV columns at its end.

A recorded case changes only where the release was wrong.
To add one, write a line without an answer, and give --record a released program.
"""

import csv
import json
import math
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
CASES = HERE / "cases.jsonl"
FIXTURES = sorted((HERE.parent / "fixtures" / "format-1").glob("*.sojourn"))
TOLERANCE = (1e-6, 1e-10)
SENTENCES = {"warnings", "error", "rule"}
LONGEST_WHOLE_ARRAY = 4
TYPES = {bool: "<boolean>", int: "<number>", float: "<number>", str: "<string>", list: "<array>", dict: "<object>"}


def read_cases():
    return [json.loads(line) for line in CASES.read_text(encoding="utf-8").splitlines()]


def fill(folder):
    for source in [*(HERE / "data").iterdir(), *FIXTURES]:
        shutil.copy(source, folder)


def run(program, words, folder=None):
    done = subprocess.run([program, *words], cwd=folder, capture_output=True, encoding="utf-8", check=False)
    if done.returncode != 0:
        raise AssertionError(f"{shlex.join(words)} ended with status {done.returncode}: {done.stderr}")
    return done.stdout


def header_of(text):
    return next(csv.reader(text.splitlines()))


def outline_of(path):
    content = path.read_bytes()
    if path.suffix == ".sojourn":
        return [json.loads(content)["time_unit"]]
    return ["zip"] if content.startswith(b"PK") else header_of(content.decode("utf-8-sig"))


def types_of(value):
    if isinstance(value, dict):
        return {key: TYPES.get(type(item)) if key in SENTENCES else types_of(item) for key, item in value.items()}
    if isinstance(value, list) and value:
        return {"#each": types_of(value[0])}
    return TYPES.get(type(value))


def short_form(value, by_type):
    if isinstance(value, dict):
        loose = types_of({key: item for key, item in value.items() if key in SENTENCES or key in by_type})
        return {key: loose[key] if key in loose else short_form(item, by_type) for key, item in value.items()}
    if isinstance(value, list) and len(value) > LONGEST_WHOLE_ARRAY:
        places = (0, len(value) // 2, len(value) - 1)
        return {"#length": len(value)} | {str(place): short_form(value[place], by_type) for place in places}
    if isinstance(value, list):
        return [short_form(item, by_type) for item in value]
    return float(f"{value:.8g}") if isinstance(value, float) else value


def differences(found, recorded, tolerance, place=""):
    """Yields a sentence for each part of a recorded answer that is not in the one found."""
    if isinstance(recorded, list):
        recorded = {"#length": len(recorded)} | {str(index): item for index, item in enumerate(recorded)}
    if not isinstance(recorded, dict):
        if not agrees(found, recorded, tolerance):
            yield f"{place} is {found!r}, and was {recorded!r}"
    elif "#each" in recorded:
        if not isinstance(found, list) or not found:
            yield f"{place} is {found!r}, and was an array with items"
            return
        for index, item in enumerate(found):
            yield from differences(item, recorded["#each"], tolerance, f"{place}/{index}")
    elif not isinstance(found, list if "#length" in recorded else dict):
        yield f"{place} is {found!r}, and was of another type"
    else:
        if isinstance(found, list):
            found = {"#length": len(found)} | {str(index): item for index, item in enumerate(found)}
        for key, part in recorded.items():
            if key in found:
                yield from differences(found[key], part, (0, 0) if key == "#length" else tolerance, f"{place}/{key}")
            else:
                yield f"{place}/{key} is missing"


def agrees(found, recorded, tolerance):
    kind = TYPES.get(type(found))
    if recorded in TYPES.values():
        return kind == recorded
    if kind != TYPES.get(type(recorded)):
        return False
    if kind == "<number>":
        return math.isclose(found, recorded, rel_tol=tolerance[0], abs_tol=tolerance[1])
    return found == recorded


def options_by_command(program, command=()):
    text = run(program, [*command, "--help"])
    own, _, subcommands = text.partition("\nSubcommands:\n")
    options = {command: set(re.findall(r"^  (?:-\w,)?(--[a-z0-9-]+)", own, re.MULTILINE)) - {"--help"}}
    for name in re.findall(r"^  ([a-z][a-z0-9-]*)", subcommands.partition("\n\n")[0], re.MULTILINE):
        options |= options_by_command(program, (*command, name))
    return options


def record(program):
    cases = read_cases()
    with tempfile.TemporaryDirectory() as folder:
        fill(folder)
        for case in cases:
            words = shlex.split(case["run"])
            before = set(Path(folder).iterdir())
            printed = run(program, words, folder)
            if "answer" in case:
                continue
            by_type = case.get("by_type", [])
            if "--csv" in words:
                case["answer"] = header_of(printed)
            else:
                answer = json.loads(printed)
                case["answer"] = types_of(answer) if "*" in by_type else short_form(answer, by_type)
            written = sorted(set(Path(folder).iterdir()) - before)
            if written:
                case["files"] = {path.name: outline_of(path) for path in written}
    lines = [json.dumps(case, ensure_ascii=False, separators=(",", ":")) + "\n" for case in cases]
    CASES.write_text("".join(lines), encoding="utf-8")


class Released(unittest.TestCase):
    program = None

    def test_every_case_gives_its_recorded_answer(self):
        with tempfile.TemporaryDirectory() as folder:
            fill(folder)
            for case in read_cases():
                with self.subTest(case["run"]):
                    self.check(case, Path(folder))

    def check(self, case, folder):
        words = shlex.split(case["run"])
        printed = run(self.program, words, folder)
        if "--csv" in words:
            self.assertEqual(header_of(printed)[:len(case["answer"])], case["answer"])
        else:
            faults = list(differences(json.loads(printed), case["answer"], case.get("tolerance", TOLERANCE)))
            self.assertFalse(faults, "\n" + "\n".join(faults))
        for name, outline in case.get("files", {}).items():
            self.assertEqual(outline_of(folder / name)[:len(outline)], outline, name)

    def test_every_option_is_in_a_case_or_a_test_of_its_command(self):
        runs = [shlex.split(case["run"]) for case in read_cases()]
        sources = [path.read_text(encoding="utf-8") for path in (HERE.parent / "app").rglob("*.cpp")]
        tests = [set(re.findall(r'"([a-z0-9-]+)["=]', source)) for source in sources]
        options = options_by_command(self.program)
        self.assertIn("--model", options["fit", "inspections"])
        for command, offered in options.items():
            users = [words for words in runs if tuple(words[:len(command)]) == command]
            users += [words for words in tests if words.issuperset(command)]
            with self.subTest(" ".join(command)):
                self.assertEqual(offered.difference(*users), set())

    def test_every_fixture_is_solved(self):
        solved = {words[1] for case in read_cases() if (words := shlex.split(case["run"]))[0] == "solve"}
        self.assertEqual({fixture.name for fixture in FIXTURES} - solved, set())

    def test_a_changed_answer_is_noticed(self):
        answer = {"cost": 2.0, "ok": True, "steps": [1, 2, 3, 4, 5], "drawn": [{"mean": 1}], "warnings": ["Old."]}
        recorded = short_form(answer, ["drawn"])
        allowed = {"cost": 2.000001, "drawn": [{"mean": 7}, {"mean": 8}], "warnings": [], "extra": 1}
        self.assertEqual(list(differences(answer | allowed, recorded, TOLERANCE)), [])
        for change in [{"cost": 2.00001}, {"cost": "2"}, {"cost": None}, {"ok": 1}, {"steps": [1, 2, 3, 4, 5, 6]},
                       {"steps": [1, 2, 3, 4, 6]}, {"drawn": [{}]}, {"drawn": []}, {"warnings": "Old."}]:
            self.assertEqual(len(list(differences(answer | change, recorded, TOLERANCE))), 1, change)


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    Released.program = str(Path(sys.argv[1]).resolve())
    if sys.argv[2:] == ["--record"]:
        record(Released.program)
    else:
        unittest.main(argv=[sys.argv[0], *sys.argv[2:]])
