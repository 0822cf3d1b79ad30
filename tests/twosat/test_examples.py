"""Each example program against brute force over every way to make its choices."""
import itertools
import math
import os
import random
import re
import subprocess
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

BUILD = Path(os.environ["LABELSAT_BUILD"])
ROUNDS = 20


def flatten(item):
    if isinstance(item, (list, tuple)):
        return " ".join(map(flatten, item))
    return str(item)


def run(name, data, *arguments):
    return subprocess.run([BUILD / f"example-{name}", *arguments], input=flatten(data),
                          capture_output=True, text=True, check=False)


def cells_between(a, b):
    xs, ys = (range(min(p, q), max(p, q) + 1) for p, q in zip(a, b))
    return set(itertools.product(xs, ys))


def fixtures(teams):
    """The games of each round, taken from a league without clashes."""
    games = re.findall(r"round (\d+): (\d+) hosts (\d+)",
                       run("schedule", [teams, list(range(1, teams + 1)), 0]).stdout)
    return [tuple(map(int, game)) for game in games]


class Examples(unittest.TestCase):
    def setUp(self):
        self.random = random.Random(1)
        self.verdicts = set()

    def numbers(self, count, low, high):
        return [self.random.randint(low, high) for _ in range(count)]

    def check(self, result, choices, is_valid, parse=lambda text: text.split()):
        """`choices` lists the options of each decision. Returns all the valid answers."""
        valid = [answer for answer in itertools.product(*choices) if is_valid(answer)]
        self.assertEqual((result.returncode, result.stderr), (0 if valid else 1, ""))
        if valid:
            self.assertIn(tuple(parse(result.stdout)), valid)
        else:
            self.assertEqual(result.stdout.split()[0], "impossible")
        self.verdicts.add(bool(valid))
        return valid

    def tearDown(self):
        self.assertNotEqual(len(self.verdicts), 1, "the random cases all had one verdict")

    def test_committee(self):
        for _ in range(ROUNDS):
            refusals = [self.numbers(2, 1, 12) for _ in range(self.random.randint(4, 20))]
            result = run("committee", [6, len(refusals), refusals])
            if not self.check(result, [(2 * pair + 1, 2 * pair + 2) for pair in range(6)],
                              lambda seated: not any({*pair} <= {*seated} for pair in refusals),
                              lambda text: map(int, text.split())):
                self.check_story(result.stdout.splitlines()[1:], refusals)

    def check_story(self, lines, refusals):
        def partner(delegate):
            return delegate + 1 if delegate % 2 else delegate - 1

        steps = [list(map(int, re.findall(r"\d+", line))) for line in lines]
        for (sits, leaves, refusal, follows), after in zip(steps, steps[1:] + steps):
            self.assertCountEqual([sits, leaves], refusals[refusal - 1])
            self.assertEqual([follows, follows], [partner(leaves), after[0]])
        self.assertIn(partner(steps[0][0]), [step[0] for step in steps])

    def test_cards(self):
        for _ in range(ROUNDS):
            cards = [self.numbers(2, 1, 90) for _ in range(self.random.randint(1, 8))]
            self.check(run("cards", [len(cards), cards]), cards,
                       lambda faces: math.lcm(*faces) == math.prod(faces),
                       lambda text: map(int, text.split()))

    def test_thirty_thousand_cards(self):
        sieve = bytearray([1]) * 360000
        for divisor in range(2, 600):
            sieve[2 * divisor::divisor] = bytes(len(sieve[2 * divisor::divisor]))
        primes = [number for number in range(3, len(sieve)) if sieve[number]][:30000]
        cards = [self.random.sample([prime, 2 * prime], 2) for prime in primes]
        faces = list(map(int, run("cards", [30000, cards]).stdout.split()))
        self.assertTrue(all(face in card for face, card in zip(faces, cards, strict=True)))
        self.assertLessEqual(sum(face % 2 == 0 for face in faces), 1)
        cards[0], cards[-1] = [2, 4], [8, 16]
        self.assertEqual(run("cards", [30000, cards]).stdout, "impossible\n")

    def test_strings(self):
        def agree(turned):
            shown = [bits[::-1] if turn else bits for bits, turn in zip(strings, turned)]
            return all(sum(x == y for x, y in zip(a, b)) >= places
                       for a, b in itertools.combinations(shown, 2))

        for _ in range(ROUNDS):
            strings = [f"{number:08b}" for number in self.numbers(6, 0, 255)]
            places = self.random.randint(2, 4)
            result = run("strings", [6, 8, places, strings])
            valid = self.check(result, [(False, True)] * 6, agree,
                               lambda text: (word in text.split()[1:] for word in "123456"))
            if valid:
                count, *turned = result.stdout.split()
                self.assertEqual([int(count), len(turned)], [min(map(sum, valid))] * 2)

    def test_streets(self):
        def can_drive(ways, start, end):
            (row, column), (to_row, to_column) = start, end
            if row == to_row:
                return column == to_column or (ways[row - 1] == "east") == (to_column > column)
            return (ways[2 + column] == "south") == (to_row > row)

        def serves_all(ways):
            return all(any(can_drive(ways, start, turn) and can_drive(ways, turn, end)
                           for turn in [(start[0], end[1]), (end[0], start[1])])
                       for start, end in trips)

        corners = list(itertools.product(range(1, 4), range(1, 5)))
        for _ in range(ROUNDS):
            trips = [self.random.choices(corners, k=2) for _ in range(self.random.randint(2, 8))]
            self.check(run("streets", [3, 4, len(trips), trips]),
                       [("east", "west")] * 3 + [("south", "north")] * 4, serves_all,
                       lambda text: text.split()[2::3])

    def test_every_two_teams_meet_once(self):
        for teams in (2, 3, 8, 9, 100):
            games = fixtures(teams)
            self.assertEqual(sorted(tuple(sorted(game[1:])) for game in games),
                             list(itertools.combinations(range(1, teams + 1), 2)))
            self.assertEqual(len({(game[0], team) for game in games for team in game[1:]}),
                             2 * len(games))
            self.assertEqual(games[-1][0], teams - 1 + teams % 2)

    def test_schedule(self):
        def is_fair(games):
            booked = [(grounds[host - 1], day) for day, host, _ in games]
            roles = [((day + 1) // 2, team, role) for day, *both in games
                     for role, team in enumerate(both)]
            return (len(set(booked)) == len(booked) and not set(booked) & set(closures)
                    and len(set(roles)) == len(roles))

        def parse(text):
            found = {tuple(map(int, re.findall(r"\d+", line))) for line in text.splitlines()}
            self.assertEqual(len(found), len(choices))
            return [game for both in choices for game in both if game in found]

        for teams in (4, 5):
            choices = [[(day, a, b), (day, b, a)] for day, a, b in fixtures(teams)]
            for _ in range(ROUNDS // 2):
                grounds = self.numbers(teams, 1, teams)
                closures = list(zip(self.numbers(self.random.randint(0, 2), 1, teams),
                                    self.numbers(2, 1, 3)))
                self.check(run("schedule", [teams, grounds, len(closures), closures]),
                           choices, is_fair, parse)

    def test_routes(self):
        def is_clear(firsts):
            # On a grid twice as fine, routes that share a stretch also share a point that is no
            # vertex.
            used = {(2 * x, 2 * y) for x, y in vertices}
            for edge, first in zip(edges, firsts):
                a, b = ((2 * vertices[end - 1][0], 2 * vertices[end - 1][1]) for end in edge)
                bend = (b[0], a[1]) if first == "across" else (a[0], b[1])
                inside = (cells_between(a, bend) | cells_between(bend, b)) - {a, b}
                if inside & used:
                    return False
                used |= inside
            return True

        grid = list(itertools.product(range(7), repeat=2))
        with tempfile.TemporaryDirectory() as folder:
            for number in range(ROUNDS):
                drawing = Path(folder, f"{number}.svg")
                vertices = self.random.sample(grid, 7)
                edges = [self.random.sample(range(1, 8), 2) for _ in range(2 + number % 5)]
                result = run("routes", [7, len(edges), vertices, edges], drawing)
                if self.check(result, [("across", "down")] * len(edges), is_clear):
                    paths = ElementTree.parse(drawing).iter("{http://www.w3.org/2000/svg}path")
                    self.assertEqual(len(list(paths)), len(edges) + len(vertices))
                else:
                    self.assertFalse(drawing.exists())

    def test_bad_input_is_refused(self):
        for name, data, cause in [("cards", "1 5 0", "a face from 1 to 10000000, found '0'"),
                                  ("committee", "2 1 1", "a delegate from 1 to 4, found ''"),
                                  ("strings", "1 3 1 0101", "of the stated length"),
                                  ("streets", "2 x", "a number of columns"),
                                  ("schedule", "2 1 2 1 1 2", "a round from 1 to 1"),
                                  ("routes", "", "usage")]:
            result = run(name, data)
            self.assertEqual(result.returncode, 2)
            self.assertIn(cause, result.stderr)


if __name__ == "__main__":
    unittest.main()
