"""Plays the algorithm in the report's page, by its buttons, in Chromium and Firefox.

Usage: play_in_browser_test.py PROGRAM
"""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from browser import BROWSERS, run_in_page

PROGRAM = Path(sys.argv.pop(1)).resolve()
GAMES = {"m06_30_17": (6, 30, 17), "m09_92_51": (9, 92, 51), "m12_20_11": (12, 20, 11)}

# Gives what is drawn, and leaves all judging to the test.
SCRIPT = """
document.querySelectorAll("details").forEach(details => { details.open = true; });
let seed = 1;
const random = bound => (seed = seed * 48271 % 2147483647) % bound;
const games = [...document.querySelectorAll(".play")].map(root => {
  const [undo, restart, help] = ["undo", "restart", "help"].map(name => root.querySelector(`.play-${name}`));
  const rows = side => [...root.querySelectorAll(`.play-${side} .play-machine`)];
  const jobs = side => rows(side).map(row => [...row.querySelectorAll(".play-job")].map(job => Number(job.textContent)));
  const state = () => JSON.stringify([root.querySelector(".play-status").textContent, jobs("online"), root.querySelector(".play-offline").hidden]);
  const start = state();
  const plays = [];
  let undone = true;
  for (const slips of [0, 1, 2, 3, 5, 8, 13, 30, 60, 100]) {
    for (let turn = 0; !help.disabled && turn < 500; ++turn) {
      const before = state();
      rows("online")[random(rows("online").length)].click();
      if (random(100) < slips) continue;
      undo.click();
      undone &&= state() === before;
      help.click();
    }
    const [online, offline] = ["online", "offline"].map(side => root.querySelector(`.play-${side}`).getBoundingClientRect());
    plays.push({ online: jobs("online"), offline: jobs("offline"), marked: root.querySelectorAll(".play-short").length,
                 beside: offline.width > 100 && offline.left >= online.right && offline.top === online.top,
                 overflow: root.scrollWidth - root.clientWidth });
    restart.click();
    undone &&= state() === start && undo.disabled;
  }
  rows("online")[0].click();
  return { plays, undone, colour: getComputedStyle(root.querySelector(".play-job")).backgroundColor };
});
return games;
"""


class Playing(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        with tempfile.TemporaryDirectory() as folder:
            subprocess.run([PROGRAM, "report", *GAMES, "--output", folder], check=True, capture_output=True)
            cls.page = Path(folder, "index.html").read_text()

    def check_play(self, play, machines, optimum, target):
        self.assertEqual((len(play["online"]), len(play["offline"])), (machines, machines))
        self.assertEqual(sorted(sum(play["online"], [])), sorted(sum(play["offline"], [])))
        self.assertGreaterEqual(min(map(sum, play["offline"])), optimum)
        short = [jobs for jobs in play["online"] if sum(jobs) <= target]
        self.assertTrue(short)
        self.assertEqual(play["marked"], len(short))
        self.assertTrue(play["beside"])
        self.assertLessEqual(play["overflow"], 0)

    def test_every_play_ends_in_a_defeat_that_the_packing_shows(self):
        colours = set()
        for browser, (width, dark) in zip(BROWSERS, [(360, True), (1200, False)]):
            games = run_in_page(browser, self.page, SCRIPT, width, dark)
            self.assertEqual(len(games), len(GAMES))
            for game, (name, terms) in zip(games, GAMES.items()):
                with self.subTest(browser=browser, certificate=name):
                    self.assertTrue(game["undone"])
                    self.assertGreater(len({str(play["online"]) for play in game["plays"]}), 4)
                    for play in game["plays"]:
                        self.check_play(play, *terms)
                colours.add(game["colour"])
        self.assertEqual(len(colours), 2)


if __name__ == "__main__":
    unittest.main()
