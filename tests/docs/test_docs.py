"""The manual's links lead somewhere, its commands run, and its schema describes the projects that ship.

usage: test_docs.py FOLDER_OF_THE_PROGRAMS
"""

import json
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import jsonschema

ROOT = Path(__file__).resolve().parents[2]
DOCS = ROOT / "docs"
PAGES = sorted(DOCS.rglob("*.md"))
BIN = Path(sys.argv.pop(1)).resolve()
SCHEMA = json.loads((DOCS / "sojourn.schema.json").read_text(encoding="utf-8"))


def links(page):
    """Each as its file and its anchor."""
    found = re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8"))
    return [((page.parent / file).resolve() if file else page, anchor) for file, anchor in found if "://" not in file]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def commands(page):
    text = page.read_text(encoding="utf-8").replace("\\\n", " ")
    return [shlex.split(line) for line in re.findall(r"^sojourn(?:-cli)? .*", text, re.MULTILINE)]


def offered(*words):
    usage = subprocess.run([BIN / "sojourn-cli", *words, "--help"], capture_output=True, text=True, check=True).stdout
    return set(re.findall(r"^  ([a-z]+)  ", usage, re.MULTILINE))


def closed(schema):
    """The same schema with no room for unknown keys, so that a key that it lacks shows."""
    if isinstance(schema, list):
        return [closed(part) for part in schema]
    if not isinstance(schema, dict):
        return schema
    shut = {"additionalProperties": False} if schema.get("type") == "object" else {}
    return shut | {key: closed(part) for key, part in schema.items()}


class Manual(unittest.TestCase):
    def test_every_link_leads_to_a_file_and_its_heading(self):
        for page in [ROOT / "README.md", *PAGES]:
            for file, anchor in links(page):
                with self.subTest(f"{page.name}: {file.name}#{anchor}"):
                    self.assertTrue(file.exists() and (not anchor or anchor in anchors(file)))

    def test_the_contents_list_every_page(self):
        self.assertEqual(set(PAGES) - {file for file, _ in links(DOCS / "README.md")}, {DOCS / "README.md"})

    def test_every_command_runs_on_the_files_that_ship(self):
        with tempfile.TemporaryDirectory() as folder:
            shutil.copytree(ROOT / "resources/examples", folder, dirs_exist_ok=True)
            for program, *words in (command for page in PAGES for command in commands(page)):
                with self.subTest(shlex.join(words)):
                    if program == "sojourn" and not (BIN / program).exists():
                        self.skipTest("This build has no window.")
                    done = subprocess.run([BIN / program, *words], cwd=folder, capture_output=True, text=True)
                    self.assertEqual(done.returncode, 0, done.stderr)

    def test_every_command_of_the_program_is_shown(self):
        names = offered() - {"fit"} | {"fit " + name for name in offered("fit")}
        shown = [" ".join(command[1:]) for page in PAGES for command in commands(page)]
        self.assertIn("fit log", names)
        self.assertEqual([name for name in names if not any(line.startswith(name + " ") for line in shown)], [])

    def test_the_script_makes_every_picture(self):
        script = (ROOT / "scripts/screenshots").read_text(encoding="utf-8")
        made = set(re.search(r"for name in (.*);", script)[1].split())
        self.assertEqual({picture.stem for picture in (DOCS / "images").iterdir()}, made)


class Schema(unittest.TestCase):
    def test_it_knows_every_key_of_every_example_and_fixture(self):
        validator = jsonschema.Draft202012Validator(closed(SCHEMA))
        projects = [*ROOT.glob("resources/**/*.sojourn"), *ROOT.glob("tests/fixtures/**/*.sojourn")]
        self.assertGreater(len(projects), 10)
        for project in projects:
            with self.subTest(project.name):
                validator.validate(json.loads(project.read_text(encoding="utf-8")))

    def test_it_knows_every_section(self):
        sources = "".join(path.read_text(encoding="utf-8") for path in ROOT.glob("core/project/settings/**/*.hpp"))
        sections = set(re.findall(r'string_view key = "(\w+)"', sources))
        self.assertIn("report", sections)
        of_scenarios = SCHEMA["properties"]["scenarios"]["items"]["properties"]
        self.assertIn("planning", sections & set(of_scenarios))
        self.assertLessEqual(sections - {"planning"}, set(SCHEMA["properties"]))

    def test_it_refuses_a_transition_with_a_rate_and_a_probability(self):
        move = {"from": "A", "to": "B", "rate": 1, "probability": 1}
        with self.assertRaises(jsonschema.ValidationError):
            jsonschema.validate({"format": 1, "time_unit": "year", "model": {"transitions": [move]}}, SCHEMA)


if __name__ == "__main__":
    unittest.main()
