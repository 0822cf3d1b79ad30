"""Repairs the drawings of six programs, and holds the result against Chromium and their data."""

import csv
import itertools
import math
import statistics
import unittest

from browser import measure
from command import ROOT, CommandTest, drawing

EXAMPLES = ROOT / "examples/repair"

# Each program draws its markers in the order of the table.
MARKERS = {
    "graphviz": ".node ellipse",
    "gnuplot": "#gnuplot_plot_1 use",
    "matplotlib": "[id^=PathCollection] use",
    "ggplot2": "circle",
    "vega-lite": ".mark-symbol.role-mark path",
    "mapshaper": "circle",
}

FORMS = [
    "<text>Plain words</text>",
    '<text text-anchor="middle" dx="1em" dy=".35em">Offsets in em</text>',
    '<text text-anchor="end" letter-spacing="2" word-spacing="5">Spaced out</text>',
    '<text><tspan x="0" y="-1em">Two</tspan><tspan x="0" dy="1.2em">long lines</tspan></text>',
    '<text text-anchor="middle">Mixed <tspan font-size="150%">sizes</tspan> here</text>',
    '<text x="0 12 30" y="0 4">lists</text>',
    '<text textLength="90" lengthAdjust="spacingAndGlyphs" text-anchor="end">Stretched</text>',
    '<text textLength="80">Spread</text>',
    "<text>\n   Much   white\n <tspan> space </tspan> <title>and a long tooltip</title></text>",
    '<text xml:space="preserve">  Kept   spaces</text>',
    '<text style="white-space:pre">Kept   by CSS</text>',
    '<text>Shown<tspan display="none"> and not shown</tspan></text>',
    '<text transform="rotate(-90)" text-anchor="middle">Turned</text>',
    '<text transform="scale(1.5 .8)" font-weight="bold">Scaled</text>',
    '<text>H<tspan baseline-shift="-4">2</tspan>O</text>',
    '<text direction="rtl">שלום</text>',
    *(
        f'<text dominant-baseline="{name}">{name}</text>'
        for name in ("middle", "central", "hanging", "text-before-edge", "text-after-edge")
    ),
    '<text alignment-baseline="middle">Aligned</text>',
]


def overlap(a, b):
    return min(a[2], b[2]) - max(a[0], b[0]) > 0.02 and min(a[3], b[3]) - max(a[1], b[1]) > 0.02


def overlapping(texts):
    shown = [text for text in texts if text["core"]]
    return [
        (a["words"], b["words"])
        for a, b in itertools.combinations(shown, 2)
        if overlap(a["core"], b["core"])
    ]


def distance(box, point):
    return math.hypot(
        max(box[0] - point[0], 0, point[0] - box[2]), max(box[1] - point[1], 0, point[1] - box[3])
    )


class Repair(CommandTest):
    def test_against_the_browser(self):
        with open(EXAMPLES / "towns.csv", encoding="utf-8") as file:
            towns = list(csv.DictReader(file))
        forms = drawing(
            "".join(
                f'<g transform="translate(150 {60 * i + 60})">{form}</g>'
                for i, form in enumerate(FORMS)
            ),
            'viewBox="0 0 300 1500"',
        )
        boxes = self.report(self.write("forms.svg", forms), "--labels", "text")["labels"]
        drawings, reports = [(forms, "circle")], []
        for name, markers in MARKERS.items():
            source = EXAMPLES / f"{name}.svg"
            reports.append(self.report(source, "-o", "fixed.svg"))
            drawings += [(source.read_text(), markers), (self.read("fixed.svg").decode(), markers)]
        laid_out, *measured = measure(drawings)

        self.assertEqual(len(boxes), len(FORMS))
        for form, label, text in zip(FORMS, boxes, laid_out["texts"]):
            with self.subTest(form=form):
                self.assert_tight(label["box"], text["core"])
        for name, report, before, after in zip(MARKERS, reports, measured[::2], measured[1::2]):
            with self.subTest(program=name):
                self.assert_repaired(towns, report, before, after)

    def assert_tight(self, box, core):
        x, y, width, height = box
        for spare in (core[0] - x, core[1] - y, x + width - core[2], y + height - core[3]):
            self.assertTrue(-0.15 < spare < 3.5, f"{box} round {core}")

    def assert_repaired(self, towns, report, before, after):
        centres = before["centres"][: len(towns)]
        for axis, column in enumerate("xy"):
            fit = statistics.correlation(
                [float(town[column]) for town in towns], [centre[axis] for centre in centres]
            )
            self.assertGreater(abs(fit), 0.99999)
        truth = {town["name"]: centre for town, centre in zip(towns, centres)}
        labels = {label["text"]: label for label in report["labels"]}
        self.assertTrue(overlapping(before["texts"]))
        self.assertEqual(overlapping(after["texts"]), [])
        shown = 0
        for old, new in zip(before["texts"], after["texts"], strict=True):
            name = old["words"]
            if name in truth:
                self.assertLess(math.dist(labels[name]["point"], truth[name]), 0.2, name)
            elif not name.startswith("road"):
                self.assertNotIn(name, labels)
                self.assertEqual(new, old)
            if name in truth and new["core"]:
                shown += 1
                self.assert_beside(labels[name], new["core"], truth)
        self.assertGreaterEqual(shown, 0.95 * len(towns))

    def assert_beside(self, label, core, truth):
        leader = label.get("leader")
        if leader:
            self.assertLess(math.dist(leader[:2], truth[label["text"]]), 8, label)
        self.assertLess(distance(core, leader[2:] if leader else truth[label["text"]]), 12, label)
        self.assertGreater(min(distance(core, centre) for centre in truth.values()), 0, label)

    def test_a_second_run_and_a_check_find_nothing(self):
        for name in MARKERS:
            with self.subTest(program=name):
                self.labelsat("--check", EXAMPLES / f"{name}.svg", status=1)
                self.labelsat(EXAMPLES / f"{name}.svg", "-o", "once.svg")
                self.labelsat("once.svg", "-o", "twice.svg")
                self.assertEqual(self.read("once.svg"), self.read("twice.svg"))
                self.labelsat("--check", "once.svg")

    def test_nothing_to_fix_passes_through(self):
        source = drawing('<circle cx="50" cy="50" r="2"/><text x="55" y="50">Clear</text>')
        done = self.labelsat(self.write("clear.svg", source))
        self.assertEqual((done.stdout, done.stderr), (source, ""))


if __name__ == "__main__":
    unittest.main()
