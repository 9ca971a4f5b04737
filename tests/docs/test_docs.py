"""The manual's links lead somewhere, and its schema describes the projects that ship."""

import json
import re
import unittest
from pathlib import Path

import jsonschema

ROOT = Path(__file__).resolve().parents[2]
DOCS = ROOT / "docs"
SCHEMA = json.loads((DOCS / "sojourn.schema.json").read_text(encoding="utf-8"))


def links(page):
    found = re.findall(r"\]\(([^)#]+)[^)]*\)", page.read_text(encoding="utf-8"))
    return [link for link in found if "://" not in link]


def closed(schema):
    """The same schema with no room for unknown keys, so that a key that it lacks shows."""
    if isinstance(schema, list):
        return [closed(part) for part in schema]
    if not isinstance(schema, dict):
        return schema
    shut = {"additionalProperties": False} if schema.get("type") == "object" else {}
    return shut | {key: closed(part) for key, part in schema.items()}


class Manual(unittest.TestCase):
    def test_every_link_leads_to_a_file(self):
        for page in [ROOT / "README.md", *DOCS.glob("*.md")]:
            for link in links(page):
                self.assertTrue((page.parent / link).exists(), f"{page.name}: {link}")

    def test_the_contents_list_every_page(self):
        self.assertEqual({page.name for page in DOCS.glob("*.md")} - set(links(DOCS / "README.md")), {"README.md"})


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
