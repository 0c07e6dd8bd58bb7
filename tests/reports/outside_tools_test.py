"""Hands the reports to the programs that will read them: Chromium, LaTeX, an XML parser and a schema validator.

Usage: outside_tools_test.py PROGRAM
"""

import html
import json
import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

import jsonschema

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = Path(sys.argv.pop(1)).resolve()
NASTY = "<script>document.title='owned'</script> \"100%\" a|b \\input{x} $^~& ]]> 日本"

# Runs inside the page, after the page's own script.
PROBE = """<script>
const run = document.querySelector(".run");
run.querySelector("[data-step='-1']").click();
const labels = [...document.querySelectorAll("svg text.quiet")].map(text => text.getBoundingClientRect());
document.body.dataset.probe = JSON.stringify({
  title: document.title,
  names: [...document.querySelectorAll(".verdicts a")].map(link => link.textContent),
  overflow: document.documentElement.scrollWidth - innerWidth,
  background: getComputedStyle(document.body).backgroundColor,
  step: run.querySelector("output").textContent,
  dimmed: run.querySelectorAll("svg .later").length,
  fetched: performance.getEntriesByType("resource").length,
  deadLinks: [...document.querySelectorAll("a")].filter(link => !document.getElementById(link.hash.slice(1))).length,
  stackedLabels: labels.length - new Set(labels.map(box => `${box.x + box.width / 2},${box.y}`)).size,
});
</script>"""


class Reports(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name)
        model = (ROOT / "models/library/broken/most_loaded.cover").read_text()
        (cls.folder / "a <b> 100%.cover").write_text(f"# {NASTY}\n" + model.replace("algorithm most_loaded", f"algorithm {NASTY}"))
        (cls.folder / "bad.cover").write_bytes(b"algorithm bad\nlevel <\x01\xff]]>\n")
        cls.models = ["a <b> 100%.cover", "bad.cover", "eleven_sixths", "forty_three"]
        cls.coverproof("report", *cls.models, "--output", "report")

    @classmethod
    def coverproof(cls, *arguments, jobs=b""):
        return subprocess.run([PROGRAM, *arguments], cwd=cls.folder, input=jobs, capture_output=True).stdout

    def probe(self, width, *flags):
        page = self.folder / "probe.html"
        page.write_text((self.folder / "report/index.html").read_text().replace("</body>", PROBE + "</body>"))
        command = ["chromium", "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
                   "--disable-component-update", "--disable-sync", f"--user-data-dir={tempfile.mkdtemp(dir=self.folder)}",
                   f"--window-size={width},900", *flags, "--dump-dom", page.as_uri()]
        if os.geteuid() == 0:
            command.insert(1, "--no-sandbox")  # Chromium does not start as root with it.
        dom = subprocess.run(command, capture_output=True, text=True, timeout=120, check=True).stdout
        return json.loads(html.unescape(re.search(r'data-probe="([^"]*)"', dom)[1]))

    def test_the_page_works_wide_in_light_and_narrow_in_dark(self):
        wide = self.probe(1200)
        narrow = self.probe(380, "--blink-settings=preferredColorScheme=0")
        self.assertNotEqual(wide["background"], narrow["background"])
        for seen in wide, narrow:
            self.assertEqual(seen["title"], "Verification report")
            self.assertEqual(seen["names"], [NASTY, "bad", "eleven_sixths", "forty_three"])
            self.assertLessEqual(seen["overflow"], 0)
            self.assertEqual((seen["step"], seen["dimmed"]), ("job 2 of 3", 2))
            self.assertEqual((seen["fetched"], seen["deadLinks"], seen["stackedLabels"]), (0, 0, 0))

    def test_latex_compiles(self):
        done = subprocess.run(["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "report.tex"], cwd=self.folder / "report", capture_output=True)
        self.assertEqual(done.returncode, 0, done.stdout[-2000:])

    def test_junit_and_pictures_are_well_formed(self):
        suites = ElementTree.fromstring(self.coverproof("verify", *self.models[:2], "--format", "junit"))
        self.assertEqual(suites[0].get("name"), NASTY)
        self.assertEqual(int(suites.get("failures")), len(suites.findall(".//failure")))
        for picture in (ROOT / "reports/paper").glob("*.svg"):
            self.assertTrue(ElementTree.parse(picture).getroot().tag.endswith("svg"))

    def test_every_command_follows_the_schema(self):
        schema = json.loads((ROOT / "docs/result.schema.json").read_text())
        for line in ["verify overlap most_loaded bad.cover three_halves", "verify open_below_nine --search-budget 400000", "verify --bad",
                     "bmc fill --machines 2 --jobs 3", "run fill --machines 2 - --trace", "play three_halves fill", "check c.json",
                     "search --machines 2 --ratio 3/2 --certificate c.json", "check c.json", "search --machines 2..3 --sweep 5",
                     "export fill --smtlib smt", "report fill --output small", "new fresh", "list"]:
            with self.subTest(line):
                jsonschema.validate(json.loads(self.coverproof(*line.split(), "--format", "json", jobs=b"1 1/2")), schema)
        with self.assertRaises(jsonschema.ValidationError):
            jsonschema.validate({"schema": 1, "results": [{"model": "a", "file": "a", "verdict": "maybe"}]}, schema)


if __name__ == "__main__":
    unittest.main()
