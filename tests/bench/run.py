"""Measures labelsat's quality, time and memory beside other programs, and prints Markdown tables.

Every figure is of a whole process, except that the peers time only their own labelling. A short
run is repeated, and the median counts.
"""

import argparse
import csv
import json
import math
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import inputs
import score

HERE = Path(__file__).resolve().parent
EXAMPLES = HERE.parents[1] / "examples/maps"
PEERS = {
    "QGIS": [sys.executable, HERE / "peers/qgis_pal.py"],
    "Vega": ["node", HERE / "peers/vega_label.cjs"],
}


@dataclass
class Cost:
    seconds: float
    mib: float


def measure(*command, budget=6):
    """GNU time takes the peak memory: a child of this process would start with our own."""
    seconds = []
    while len(seconds) < 15 and sum(seconds) < budget:
        start = time.perf_counter()
        done = subprocess.run(["time", "-f", "%M", *command], capture_output=True, text=True)
        seconds.append(time.perf_counter() - start)
        if done.returncode:
            sys.exit(f"{command} failed: {done.stderr}")
    return Cost(statistics.median(seconds), int(done.stderr.split()[-1]) / 1024)


def row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def table(title, *columns):
    print(f"\n### {title}\n")
    row(*columns)
    print("|---" * len(columns) + "|")


class Bench:
    def __init__(self, labelsat, folder, budget):
        self.labelsat, self.folder, self.budget = labelsat, folder, budget
        self.dots = []

    def file(self, text):
        (self.folder / "in.svg").write_text(text, encoding="utf-8")
        return self.folder / "in.svg"

    def run(self, svg, *options, to="out.svg"):
        return measure(self.labelsat, svg, "-o", self.folder / to, *options, budget=self.budget)

    def peer(self, name, svg, positions):
        if not shutil.which(PEERS[name][0]):
            return None
        done = subprocess.run([*PEERS[name], svg, positions], capture_output=True, text=True)
        found = re.search(r"weight (\d+) seconds ([\d.]+)", done.stdout)
        return found and (int(found[1]), float(found[2]))

    def own(self, svg, positions, effort):
        options = "--positions", positions, "--effort", effort, "--report", self.folder / "r.json"
        seconds = self.run(svg, *options).seconds
        report = json.loads((self.folder / "r.json").read_text(encoding="utf-8"))
        weight = score.placed_weight(svg, positions.split(","), report, self.folder / "out.svg")
        return weight, seconds, report["weight_bound"]

    def quality(self, maps, efforts):
        table("Weight placed", "Map", "Positions", "Best known", *efforts, "Bound", *PEERS)
        with open(inputs.MAPS / "best.tsv") as listing:
            cases = [c for c in csv.DictReader(listing, delimiter="\t") if c["map"] in maps]
        for case in cases:
            name, count, best = case["map"], case["positions"], int(case["best"])
            svg, positions = inputs.MAPS / f"{name}.svgz", score.POSITIONS[count]
            results = {effort: self.own(svg, positions, effort) for effort in efforts}
            bound = min(result[2] for result in results.values())
            # QGIS tries four positions at most on such layers, and would take hours on the world.
            for peer in PEERS:
                skip = peer == "QGIS" and (count == "8" or name not in ("switzerland", "germany"))
                results[peer] = None if skip else self.peer(peer, svg, positions)
            cells = [f"{r[0] / best:.2%} in {r[1]:.2f} s" if r else "" for r in results.values()]
            best_known = f"{best:,}" + (", proven" if case["proven"] == "yes" else "")
            row(name, count, best_known, *cells[:-2], f"{bound:,}", *cells[-2:])
            if name == "germany":
                self.dots += [(who, count, *r[:2]) for who, r in results.items() if r]

    def compare(self, name, cost, yardstick, unit, target):
        ratio = f"{cost.seconds / yardstick.seconds:.2f} {unit}"
        row(name, f"{cost.seconds:.3f} s", ratio, f"{cost.mib:,.0f} MiB", target)

    def small_maps(self):
        for name, to, target in ("germany", "png", 3), ("switzerland-two", "svg", 0.5):
            svg = EXAMPLES / f"{name}.svg"
            paint = measure("rsvg-convert", svg, "-o", self.folder / "x.png", budget=self.budget)
            self.compare(f"R: `rsvg-convert` of {name}.svg to PNG", paint, paint, "R", "")
            cost = self.run(svg, to=f"out.{to}")
            self.compare(f"{name}.svg to {to.upper()}", cost, paint, "R", f"{target} R")

    def world_maps(self):
        def options(count, effort):
            return "--positions", score.POSITIONS[count], "--effort", effort

        world = self.file(inputs.world())
        copy = measure("xmllint", world, "-o", self.folder / "copy.svg")
        self.compare("X: `xmllint` copying the world map", copy, copy, "X", "")
        costs = {}
        for count, effort, target in [
            ("2", "fast", "1.5 X, 350 MiB"),
            ("2", "normal", "3 X, 400 MiB"),
            ("8", "fast", "3 X, 600 MiB"),
            ("8", "normal", "10 X, 700 MiB"),
        ]:
            costs[count, effort] = cost = self.run(world, *options(count, effort))
            self.compare(f"world, {count} positions, {effort}", cost, copy, "X", target)
        self.compare("world, no options: with leaders", self.run(world), copy, "X", "")
        fast, single = options("2", "fast"), costs["2", "fast"]
        cost = self.run(self.file(inputs.world_measured()), *fast)
        self.compare("world, text measured, 2 positions, fast", cost, copy, "X", "2 X, 400 MiB")
        ten = self.file(inputs.ten_worlds())
        cost = self.run(ten, *fast)
        unit = f"times one; {cost.mib / single.mib:.1f} times its memory"
        self.compare("ten worlds, 2 positions, fast", cost, single, unit, "12 and 11 times")
        self.compare("ten worlds to PDF", self.run(ten, *fast, to="out.pdf"), copy, "X", "")

    def growth(self, count):
        table("Growth", "Input", f"{count // 10:,} points", f"{count:,} points", "Ratio", "Memory")
        for name, make in [
            ("spread out", inputs.spread_out),
            ("all on one spot", inputs.one_spot),
            ("a CSS rule for every ten points", inputs.css_rules),
            ("a coastline of ten segments a point", inputs.coastline),
            ("existing text to pair", inputs.existing_texts),
        ]:
            small, large = (self.run(self.file(make(n))) for n in (count // 10, count))
            times = [f"{cost.seconds:.2f} s" for cost in (small, large)]
            row(name, *times, f"{large.seconds / small.seconds:.1f}", f"{large.mib:,.0f} MiB")

    def pairing(self, plots):
        table("Pairing text placed by eye", "Texts", "Right", "Left unpaired", "Wrong")
        total = right = wrong = 0
        for seed in range(plots):
            svg, spots = inputs.plot_by_eye(seed)
            command = [self.labelsat, "-q", self.file(svg), "--report", "-"]
            labels = json.loads(subprocess.check_output(command))["labels"]
            errors = [math.dist(x["point"], spots[int(x["text"].split()[1])]) for x in labels]
            total += len(spots)
            right += sum(error < 0.1 for error in errors)
            wrong += sum(error >= 0.1 for error in errors)
        row(f"{total:,}", *(f"{n / total:.1%}" for n in (right, total - right - wrong, wrong)))

    def plot(self, path):
        """Labels placed against time, labelled by the program that it measures."""

        def x(seconds):
            return round(70 + 130 * math.log10(seconds / 0.01), 1)

        def y(labels):
            return round(380 - (labels - 4000) * 0.135, 1)

        def text(x, y, anchor, words):
            return f'<text x="{x}" y="{y}" text-anchor="{anchor}" fill="#555">{words}</text>\n'

        body = ['<rect width="100%" height="100%" fill="white"/>\n']
        for seconds in 0.01, 0.1, 1, 10, 100:
            body.append(f'<path d="M{x(seconds)} 30V380" stroke="#e4e4e4"/>\n')
            body.append(text(x(seconds), 396, "middle", f"{seconds} s"))
        for labels in range(4000, 7000, 500):
            body.append(f'<path d="M70 {y(labels)}H590" stroke="#e4e4e4"/>\n')
            body.append(text(62, y(labels) + 4, "end", f"{labels:,}"))
        body.append(
            text(70, 18, "start", "Labels placed of 7,244 German towns, with 2, 4 and 8 positions")
        )
        for who, count, labels, seconds in self.dots:
            name, colour = (who, "#777") if who in PEERS else (f"labelsat {who}", "#b3412f")
            body.append(
                f'<circle cx="{x(seconds)}" cy="{y(labels)}" r="3.5" fill="{colour}" '
                f'data-label="{name}, {count}" data-label-color="{colour}"/>\n'
            )
        svg = self.file(inputs.wrap(body, 660, 410))
        subprocess.run([self.labelsat, svg, "--strict", "-z", "1.5", "-o", path], check=True)


def main():
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("labelsat", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("--quick", action="store_true", help="small inputs only, a few seconds")
    parser.add_argument("--max", action="store_true", help="add --effort max, ten minutes more")
    parser.add_argument("--only", choices=["quality", "speed", "growth", "pairing"])
    parser.add_argument("--plot", type=Path, help="draw labels against time into this file")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(args.labelsat.resolve(), Path(folder), budget=0.1 if args.quick else 3)
        if args.only in (None, "quality"):
            maps = ["switzerland"] + ([] if args.quick else ["germany", "usa-weighted", "world"])
            bench.quality(maps, ["fast", "normal"] + ["max"] * args.max)
        if args.only in (None, "speed"):
            table("Time and memory", "Run", "Time", "Ratio", "Peak memory", "Aim")
            bench.small_maps()
            if not args.quick:
                bench.world_maps()
        if args.only in (None, "growth"):
            bench.growth(2000 if args.quick else 100_000)
        if args.only in (None, "pairing"):
            bench.pairing(2 if args.quick else 100)
        if args.plot:
            bench.plot(args.plot)


if __name__ == "__main__":
    main()
