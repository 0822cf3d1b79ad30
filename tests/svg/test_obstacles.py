"""Labels keep off what obstacles paint, as librsvg paints it, and off nothing more."""

import random
import unittest

from command import CommandTest, drawing
from PIL import Image

ZOOM, CELL = 4, 6


def random_shape(choose):
    def spot():
        return f"{choose.uniform(0, 300):.1f} {choose.uniform(0, 200):.1f}"

    outline = choose.choice(
        [
            f'path d="M{spot()}C{spot()} {spot()} {spot()}Q{spot()} {spot()}"',
            f'path d="M{spot()}A60 30 20 1 0 {spot()}zM{spot()}L{spot()} {spot()}"',
            f'polygon points="{" ".join(spot() for _ in range(choose.choice([5, 40])))}"',
            'rect x="60" y="50" width="120" height="70" rx="20"',
            'ellipse cx="150" cy="90" rx="70" ry="40"',
        ]
    )
    paints = [
        ("fill", ["none", "none", "red"]),
        ("fill-rule", ["nonzero", "evenodd"]),
        ("stroke-width", [1, 4, 14]),
        ("stroke-linejoin", ["miter", "round", "bevel"]),
        # cairo judges other limits after the transform, unlike browsers.
        ("stroke-miterlimit", [1, 999]),
        ("stroke-linecap", ["butt", "round", "square"]),
        ("transform", ["scale(1)", "rotate(15)", "scale(1.3 .6)"]),
    ]
    painted = " ".join(f'{name}="{choose.choice(values)}"' for name, values in paints)
    return f'<{outline} {painted} stroke="red" data-label-avoid="true"/>'


class Obstacles(CommandTest):
    def test_a_grid_of_labels_fills_all_but_the_paint(self):
        cells = [(x, y) for x in range(CELL, 290, CELL) for y in range(CELL, 190, CELL)]
        grid = "".join(f'<circle cx="{x}" cy="{y}" data-label="x"/>' for x, y in cells)
        pinned = f'data-label-positions="se" data-label-gap="0" data-label-size="{CELL} {CELL}"'
        for seed in range(30):
            shape = random_shape(random.Random(seed))
            labels = self.report(input=drawing(f"{shape}<g {pinned}>{grid}</g>"))["labels"]
            self.execute("rsvg-convert", "-z", ZOOM, "-o", "shape.png", input=drawing(shape))
            with Image.open(self.folder / "shape.png") as image, self.subTest(shape):
                paint = image.getchannel("A")
                for (x, y), label in zip(cells, labels, strict=True):
                    margin = -1 if label["placed"] else 2
                    near = (ZOOM * x - margin, ZOOM * y - margin)
                    far = (ZOOM * (x + CELL) + margin, ZOOM * (y + CELL) + margin)
                    self.assertEqual(not paint.crop(near + far).getbbox(), label["placed"], (x, y))


if __name__ == "__main__":
    unittest.main()
