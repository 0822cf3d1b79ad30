"""Markers' boxes against the pixels that Chromium paints, and the cascade against its layout."""

import random
import unittest

import browser
from command import CommandTest, drawing

ROOT = 'width="300" height="200" xmlns:xlink="http://www.w3.org/1999/xlink"'
RED = 'stroke="red" stroke-width="8"'
ARROW = (
    '<marker id="m" viewBox="0 0 10 10" refX="2" refY="5" markerWidth="4" markerHeight="4" '
    'orient="auto-start-reverse"><path d="M0 0L10 5L0 10z"/></marker>'
)

# The @ marks the point.
MARKERS = [
    f'<circle @ cx="90" cy="70" r="20" {RED}/>',
    '<circle @ cx="50%" cy="25%" r="10%"/>',
    '<circle @ cx="1in" cy="20mm" r="1.5em"/>',
    '<rect @ x="1ex" y="1ch" font-size="64" width="30pt" height="2pc"/>',
    '<circle @ style="cx:80px;cy:60px;r:12px"/>',
    f'<ellipse @ rx="40" ry="10" transform="translate(150 90) rotate(30)" {RED}/>',
    f'<rect @ x="90" y="20" width="60" height="30" rx="9" transform="rotate(20)" {RED}/>',
    f'<line @ x1="50" y1="50" x2="120" y2="90" stroke-linecap="square" {RED}/>',
    f'<line @ x1="9" y1="9" x2="90" y2="90" stroke-linecap="round" transform="scale(2 1)" {RED}/>',
    f'<polygon @ points="60,60 140,80 60,100" {RED}/>',
    f'<polygon @ points="60,60 140,80 60,100" stroke-linejoin="bevel" {RED}/>',
    f'<polyline @ points="60 70 200 80 60 90" fill="none" {RED}/>',
    '<path @ d="M50 100C50 0 200 0 150 120S60 150 50 100"/>',
    '<path @ d="m80 80q30-60 60 0t60 0z"/>',
    '<path @ d="M100 100a40 20 30 1 0 30 10z"/>',
    '<path @ d="M100 100A1 1 0 0 1 160 100z"/>',
    f'{ARROW}<path @ d="M60 60L150 110" marker-start="url(#m)" marker-end="url(#m)" {RED}/>',
    '<rect @ x="99" y="60" width="50" height="9" style="transform:rotate(45deg);'
    'transform-origin:center"/>',
    '<g transform="skewX(20)"><g @ transform="scale(2)"><circle cx="30" cy="30" r="5"/>'
    '<rect x="40" y="20" width="9" height="30"/><circle r="99" display="none"/>'
    '<circle r="99" visibility="hidden"/></g></g>',
    '<defs><circle id="c" r="5"/></defs><use @ xlink:href="#c" x="40" y="9" transform="scale(2)"/>',
    '<symbol id="s" viewBox="0 0 10 20"><rect width="10" height="20"/></symbol>'
    '<use @ href="#s" x="40" y="40" width="90" height="60"/>',
    '<svg x="50" y="40" width="120" height="60" viewBox="5 5 10 10" '
    'preserveAspectRatio="xMaxYMin"><circle @ cx="10" cy="10" r="25%"/></svg>',
    '<svg x="50" y="40" width="50%" height="60" viewBox="0 0 10 10" preserveAspectRatio="none">'
    '<rect @ x="2" y="2" width="5" height="5"/></svg>',
    '<switch @><rect width="99" height="99" systemLanguage="tlh"/><circle cx="70" cy="70" r="9"/>'
    '<rect width="199" height="99"/></switch>',
    '<image @ x="30" y="40" width="50" height="20" preserveAspectRatio="none" href="data:image/gif;'
    'base64,R0lGODlhAQABAIAAAAAAAP///ywAAAAAAQABAAACAkQBADs="/>',
]

SELECTORS = (
    "rect * g .a .b .a.b #one #two [data-k] [data-k=x] [data-k^=x] [class~='b'] :not(.a) "
    ":first-child :last-child :nth-child(2n+1) rect.a g.b"
).split()


def random_cascade(choose):
    """A rectangle of one em, under random rules that each set another font size."""
    sizes = iter(choose.sample(range(6, 120, 2), 40))

    def declaration():
        form = choose.choice(["font-size:{}px", "font:bold {}px/2 serif", "FONT-SIZE : {}px /*;*/"])
        return form.format(next(sizes)) + choose.choice(["", "", "", " !important"])

    def attributes():
        return " ".join(
            choose.choice(["", "", *forms])
            for forms in [
                ['class="a"', 'class="b a"', 'class="b"'],
                ['data-k="x"', 'data-k="xy"'],
                [f'font-size="{next(sizes)}"', 'font-size="90%"', 'font-size="inherit"'],
                [f'style="{declaration()}"', 'style="font-size:bad"'],
            ]
        )

    def selector():
        steps = [choose.choice(SELECTORS) for _ in range(choose.choice([1, 1, 2, 2, 3]))]
        return "".join(s + choose.choice([" ", " ", ">", "+", "~"]) for s in steps)[:-1]

    rules = "".join(f"{selector()},{selector()}{{{declaration()}}}" for _ in range(6))
    return (
        f'<style>{rules}</style><g id="one" {attributes()}><g {attributes()}/><g {attributes()}>'
        f'<g {attributes()}/><rect @ id="two" x="9" y="9" width="1em" height="9" {attributes()}/>'
        "</g></g>"
    )


class Geometry(CommandTest):
    def marker_box(self, body):
        source = drawing(body.replace("@", 'data-label="x" data-label-size="1 1"'), ROOT)
        east, south = (
            self.report("--gap=0", "--positions", side, input=source)["labels"][0] for side in "es"
        )
        (x, y), right, bottom = east["point"], east["box"][0], south["box"][1]
        return 2 * x - right, 2 * y - bottom, right, bottom

    def compare(self, bodies):
        painted = browser.ink([drawing(body.replace("@", ""), ROOT) for body in bodies], 300, 200)
        for body, expected in zip(bodies, painted, strict=True):
            with self.subTest(body):
                for got, side in zip(self.marker_box(body), expected):
                    self.assertAlmostEqual(got, side, delta=0.4)

    def test_markers(self):
        self.compare(MARKERS)

    def test_a_stroke_that_does_not_scale(self):
        square = f'<rect @ x="9" y="9" width="5" height="5" transform="scale(4)" {RED} '
        box = self.marker_box(square + 'vector-effect="non-scaling-stroke"/>')
        self.assertEqual(box, (32, 32, 60, 60))

    def test_cascade(self):
        self.compare([random_cascade(random.Random(seed)) for seed in range(40)])


if __name__ == "__main__":
    unittest.main()
