"""Reports on models that are hard to show, for the tests that hand them to a browser and to LaTeX."""

import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LIBRARY = ROOT / "models/library"
NASTY = "<script>document.title='owned'</script> \"100%\" a|b \\input{x} $^~& ]]> 日本"
PEOPLE = "After Erdős, Łukasz, Jiří, Wałęsa, Đorđe and Şen."
LONG = "a_name_that_goes_on_and_on_" + "x" * 60


def write_report(program, folder):
    """Writes folder/report, and gives the names of its models."""
    broken = (LIBRARY / "broken/most_loaded.cover").read_text()
    fill = (LIBRARY / "algorithms/fill.cover").read_text()
    files = {
        "a <b> 100%.cover": f"# {NASTY}\n" + broken.replace("algorithm most_loaded", f"algorithm {NASTY}").replace("start INIT", f"start INIT # {NASTY}"),
        "bad.cover": "algorithm bad\nlevel <\x01]]>\n",
        "slip.cover": (LIBRARY / "adversaries/forty_three.cover").read_text().replace("2 × {24, [19]}", "2 × {24, [18]}"),
        "wide.cover": f"# {PEOPLE} https://example.org/{'path/' * 30}\n" + fill.replace("FILL", LONG.upper()).replace("algorithm fill", f"algorithm {LONG}")
                      .replace("level 1", f"level 1\nlet {LONG} = 1 + 0 * {'9' * 120}").replace("  p >= 1 ->", f"  p >= {LONG} ->"),
    }
    for name, text in files.items():
        (folder / name).write_text(text)
    subprocess.run([program, "report", *files, "eleven_sixths", "m06_30_17", "--output", "report"], cwd=folder, capture_output=True)
    return [NASTY, "bad", "forty_three", LONG, "eleven_sixths", "m06_30_17"]
