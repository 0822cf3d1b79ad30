"""Measured boxes against Chromium's layout and against painted ink."""

import shutil
import unittest

import browser
from command import CommandTest, drawing, point
from PIL import Image

RULES = (
    "<style>text{font-size:30px;letter-spacing:4px;text-anchor:end;text-transform:uppercase}"
    "tspan{font-weight:bold} .big{font:italic 20px 'DejaVu Serif' !important}</style>"
)

LABELS = [
    ("AVATAR Toffee", ""),
    ("Jfj ÅÉ ỡ", 'font-family="DejaVu Serif" font-style="italic"'),
    ("Two&#10;longer lines&#10;&#10;here", ""),
    ("Spaced office", 'letter-spacing="1.5" word-spacing="6"'),
    ("Small Caps", 'font-variant="small-caps" font-size="20"'),
    ("Narrow", 'font-family="Arial" font-weight="bold"'),
    ("AVATAR", 'style="font-kerning:none"'),
    ("Москва Αθήνα", ""),
    ("القاهرة", 'font-family="Noto Naskh Arabic" direction="rtl"'),
    ("תל אביב 12 Tel", ""),
    ("नई दिल्ली", 'font-family="Noto Sans Devanagari" xml:lang="hi"'),
    ("北京 Beijing", 'font-family="DejaVu Sans, WenQuanYi Micro Hei"'),
    ("Haloed", 'data-label-halo="red"'),
    ("By class", 'class="big"'),
    ("tiny print", 'font-size="5"'),
]


def sheet_of_labels(more=""):
    body = "".join(
        point(150, 70 * i + 60, text, f'{style} data-label-positions="{"ne w s".split()[i % 3]}"')
        for i, (text, style) in enumerate(LABELS)
    )
    body = body.replace('r="2"', 'r="0"')
    return drawing(more + body, 'width="300" height="1100" viewBox="0 0 300 1100"')


class Text(CommandTest):
    def boxes(self, source, *options):
        labels = self.report(*options, input=source)["labels"]
        return [(x, y, x + w, y + h) for x, y, w, h in (label["box"] for label in labels)]

    def test_a_browser_draws_the_size_measured_whatever_the_sheet(self):
        boxes, outputs = [], []
        for rules in "", RULES:
            boxes.append(self.boxes(sheet_of_labels(rules), "-o", "out.svg"))
            outputs.append((self.read("out.svg").decode(), "circle"))
        for own, drawn in zip(boxes, browser.measure(outputs)):
            for label, box, text in zip(LABELS, own, drawn["texts"], strict=True):
                with self.subTest(label):
                    core = text["core"]
                    for spare in core[0] - box[0], box[2] - core[2]:
                        self.assertTrue(-0.1 < spare < 2, (box, core))
                    self.assertTrue(box[1] < core[1] and core[3] < box[3], (box, core))

    def test_all_ink_lies_inside_the_boxes(self):
        zoom = 4
        boxes = self.boxes(sheet_of_labels(RULES), "-z", zoom, "-o", "out.png", "-o", "out.svg")
        self.execute("rsvg-convert", "-z", zoom, "out.svg", "-o", "rsvg.png")
        # librsvg makes small capitals its own way, and rounds each glyph to a pixel.
        for name, slack in ("out.png", 0), ("rsvg.png", 2):
            with Image.open(self.folder / name) as image:
                ink = image.getchannel("A")
            for box, (_, style) in zip(boxes, LABELS):
                spare = 80 if slack and "small-caps" in style else slack
                area = [
                    int(zoom * side) + d
                    for side, d in zip(box, (-spare, -spare, spare + 1, spare + 1))
                ]
                inked = ink.crop(area).getbbox()
                self.assertGreater(inked[2] - inked[0], 0.85 * zoom * (box[2] - box[0]))
                ink.paste(0, area)
            self.assertIsNone(ink.getbbox(), name)

    def test_width_is_proportional_to_size(self):
        small, large = (
            self.boxes(drawing(point(9, 150, "Winterthur", f'font-size="{size}"')))[0]
            for size in (0.4, 40)
        )
        self.assertAlmostEqual(100 * (small[2] - small[0]), large[2] - large[0], 2)

    def test_a_missing_glyph_is_named_once(self):
        body = point(50, 50, "a&#x10FFFD;") + point(150, 50, "&#x10FFFC;")
        said = self.labelsat(input=drawing(body)).stderr
        self.assertEqual(said.count("warning"), 1)
        self.assertIn(":2: warning: no installed font has a glyph for U+10FFFD", said)

    def test_a_font_file_is_measured_painted_and_embedded(self):
        installed = self.execute("fc-match", "-f", "%{file}", "DejaVu Sans Mono").stdout
        shutil.copy(installed, self.folder / "own.ttf")
        font = self.read("own.ttf")
        for encoding in "ascii", "utf-16-be":
            font = font.replace("DejaVu".encode(encoding), "Privat".encode(encoding))
        (self.folder / "own.ttf").write_bytes(font)
        source = drawing(point(50, 50, "iiii")).replace('font-family="DejaVu Sans"', "")
        (box,) = self.boxes(source, "--font-file", "own.ttf", "-o", "out.svg", "-o", "out.pdf")
        self.assertAlmostEqual(box[2] - box[0], 4 * 10 * 1233 / 2048, 2)
        self.assertIn(b"@font-face{font-family:'Privat Sans Mono'", self.read("out.svg"))
        self.assertIn("Privat", self.execute("pdffonts", "out.pdf").stdout)
        said = self.labelsat("--font-file", "out.svg", input=source, status=2).stderr
        self.assertIn("is no font", said)


if __name__ == "__main__":
    unittest.main()
