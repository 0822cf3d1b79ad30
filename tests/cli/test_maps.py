"""Real maps from end to end."""

import json
import sys
import unittest

from command import LABELSAT, MAPS, ROOT, CommandTest, point

GERMANY = MAPS / "germany.svg"


def moved(before, after):
    boxes = {(label["text"], *label["point"]): label.get("box") for label in after["labels"]}
    return sum(
        boxes[label["text"], *label["point"]] != label.get("box") for label in before["labels"]
    )


class Maps(CommandTest):
    def test_germany_names_its_cities_with_any_number_of_threads(self):
        for options in [], ["--hide-unlabelled"]:
            report = self.report(GERMANY, "-j1", *options)
            placed = {label["text"] for label in report["labels"] if label["placed"]}
            self.assertLessEqual({"Berlin", "Hamburg", "Munich", "Köln"}, placed)
            self.assertEqual(self.report(GERMANY, "-j3", *options), report)

    def test_the_same_bytes_in_every_format_and_on_a_rerun(self):
        names = ["m.svg", "m.svgz", "m.pdf", "m.png", "m.eps", "m.outlines"]
        outputs = [word for name in names for word in ("-o", name)]
        results = []
        for source in MAPS / "switzerland-two.svg", "m.svg", "m.svgz":
            self.labelsat(source, *outputs[:-2], "--report", "r.json")
            self.labelsat(source, "-f", "svg-outlines", *outputs[-2:])
            results.append([self.read(name) for name in names + ["r.json"]])
        self.assertTrue(results[0] == results[1] == results[2])

    def test_keep(self):
        options = "--keep", "r.json", "--report", "r.json", "-o", "out.svg"
        self.labelsat(GERMANY, *options)
        first, drawn = json.loads(self.read("r.json")), self.read("out.svg")
        self.labelsat(GERMANY, *options, "--seed", "7")
        self.assertEqual(self.read("out.svg"), drawn)
        start, end = GERMANY.read_text(encoding="utf-8").rsplit("</g>", 1)
        town = point(215, 700, "Neustadt", 'data-label-weight="90000"')
        for source in start, start.replace('<circle id="p', '<circle id="renamed'):
            edited = self.report("--keep", "r.json", input=f"{source}{town}</g>{end}")
            self.assertLessEqual(moved(first, edited), 10)

    def test_keep_refuses_what_is_no_report(self):
        for text, words in [
            ('{\n"version": 1,,', "r.json:2: not a report"),
            ('{"version": 2, "labels": []}', "later labelsat"),
            ('{"version": 1, "labels": [{"placed": true}]}', "label 0 lacks"),
            ("[]", "not a report"),
        ]:
            done = self.labelsat(GERMANY, "--keep", self.write("r.json", text), status=2)
            self.assertIn(words, done.stderr)

    def test_the_scorer_accepts_near_optimal_layouts(self):
        score = sys.executable, ROOT / "tests/bench/score.py", "--only", "switzerland"
        self.execute(*score, "--min-ratio", "0.97", LABELSAT, "--effort", "fast")
        self.execute(*score, "--positions", "2", "--min-ratio", "0.999", LABELSAT)


if __name__ == "__main__":
    unittest.main()
