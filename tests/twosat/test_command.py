"""labelsat-solve as a user runs it, checked against cadical and brute force."""
import gzip
import itertools
import lzma
import os
import random
import re
import resource
import subprocess
import tempfile
import unittest
from pathlib import Path

SOLVE = Path(os.environ["LABELSAT_BUILD"], "labelsat-solve")


def solve(text, *arguments, **options):
    data = text if isinstance(text, bytes) else text.encode()
    options.setdefault("stdout", subprocess.PIPE)
    result = subprocess.run([SOLVE, *arguments], input=data, stderr=subprocess.PIPE, check=False,
                            **options)
    return result.returncode, (result.stdout or b"").decode(), result.stderr.decode()


def dimacs(variables, clauses):
    return f"p cnf {variables} {len(clauses)}\n" + "".join(f"{a} {b} 0\n" for a, b in clauses)


def values(output):
    return [int(word) for line in output.splitlines() if line.startswith("v ")
            for word in line.split()[1:]]


class Dimacs(unittest.TestCase):
    def check_model(self, output, variables, clauses):
        self.assertTrue(output.startswith("s SATISFIABLE\n"))
        model = values(output)
        self.assertEqual(list(map(abs, model)), [*range(1, variables + 1), 0])
        self.assertTrue(all(model[abs(a) - 1] == a or model[abs(b) - 1] == b for a, b in clauses))
        self.assertLess(max(map(len, output.splitlines())), 80)

    def check_contradiction(self, output, clauses):
        self.assertTrue(output.startswith("s UNSATISFIABLE\n"))
        steps = [tuple(map(int, step))
                 for step in re.findall(r"^c (\S+) -> (\S+) \(line (\d+)\)$", output, re.M)]
        for (source, target, line), after in zip(steps, steps[1:] + steps):
            self.assertEqual({-source, target}, set(clauses[line - 2]))
            self.assertEqual(target, after[0])
        self.assertIn(-steps[0][0], [step[0] for step in steps])

    def test_cadical_agrees(self):
        generator, verdicts = random.Random(1), set()
        for variables in [1, 3, 10, 30, 100, 1000] * 3 + [20000] * 2:
            literals = [*range(-variables, 0), *range(1, variables + 1)]
            count = round(variables * generator.uniform(0.8, 1.8))
            clauses = [generator.choices(literals, k=2) for _ in range(count)]
            text = dimacs(variables, clauses)
            expected = subprocess.run(["cadical", "-q"], input=text.encode(), check=False,
                                      stdout=subprocess.DEVNULL).returncode
            verdicts.add(expected)
            for algorithm in ("tarjan", "kosaraju"):
                status, output, errors = solve(text, "--scc", algorithm, "-")
                self.assertEqual((status, errors), (expected, ""))
                if status == 10:
                    self.check_model(output, variables, clauses)
                else:
                    self.check_contradiction(output, clauses)
        self.assertEqual(verdicts, {10, 20})

    def test_a_long_chain_on_a_small_stack(self):
        def limit_stack():
            resource.setrlimit(resource.RLIMIT_STACK, (1 << 20, 1 << 20))

        clauses = [(1, 1)] + [(-i, i + 1) for i in range(1, 100000)]
        status, output, _ = solve(dimacs(100000, clauses), preexec_fn=limit_stack)
        self.assertEqual(status, 10)
        self.check_model(output, 100000, clauses)

    def test_edge_cases(self):
        self.assertEqual(solve("p cnf 0 0"), (10, "s SATISFIABLE\nv 0\n", ""))
        self.assertEqual(solve("p cnf 1 2\n1 0\n0\n"),
                         (20, "s UNSATISFIABLE\nc the clause on line 3 is empty\n", ""))

    def test_an_error_names_the_file_and_line(self):
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "three.cnf").write_text("c note\np cnf 3 2\n1 2 0\n1 2 3 0\n")
            status, output, errors = solve("", "three.cnf", cwd=folder)
        self.assertEqual((status, output), (2, ""))
        self.assertRegex(errors, r"^three.cnf:4: error: this clause has three literals.*\n$")


def conflict_graph(points, positions, pairs):
    lines = [f"{points} {positions}"]
    for candidate in range(points * positions):
        neighbours = [other + 1 for other in range(points * positions) if other != candidate and (
            other // positions == candidate // positions
            or (min(candidate, other), max(candidate, other)) in pairs)]
        lines.append(" ".join(map(str, [len(neighbours), *neighbours])))
    return "\n".join(lines)


def is_free(candidates, pairs):
    return not pairs.intersection(itertools.combinations(sorted(candidates), 2))


def most_placeable(points, positions, pairs):
    options = [[None, *range(point * positions, (point + 1) * positions)]
               for point in range(points)]
    selections = ([pick for pick in picks if pick is not None]
                  for picks in itertools.product(*options))
    return max(len(picks) for picks in selections if is_free(picks, pairs))


class ConflictGraphs(unittest.TestCase):
    def test_small_graphs_against_brute_force(self):
        generator = random.Random(2)
        for positions, effort in itertools.product([1, 2, 3] * 2, ["fast", "normal", "max"]):
            density = generator.uniform(0.1, 0.7)
            pairs = {pair for pair in itertools.combinations(range(6 * positions), 2)
                     if generator.random() < density}
            status, output, errors = solve(conflict_graph(6, positions, pairs), "--conflicts",
                                           "--effort", effort)
            self.assertEqual((status, errors), (0, ""))
            picks = [number - 1 for number in values(output)]
            placed, verdict = output.splitlines()[:2]
            self.assertEqual(placed, f"o {len(picks)}")
            self.assertEqual(len({pick // positions for pick in picks}), len(picks))
            self.assertTrue(is_free(picks, pairs))
            if effort != "fast" or verdict != "s SATISFIABLE":
                self.assertEqual((verdict, len(picks)),
                                 ("s OPTIMUM FOUND", most_placeable(6, positions, pairs)))

    def test_jobs_do_not_change_the_result(self):
        generator = random.Random(3)
        pairs = {(a, a + generator.randint(1, 40)) for a in range(400) for _ in range(5)}
        text = conflict_graph(100, 4, pairs)
        one, many = (solve(text, "--conflicts", "--effort=fast", "--seed=7", jobs)
                     for jobs in ("-j1", "--jobs=3"))
        self.assertEqual((one[0], one), (0, many))

    def test_no_points(self):
        self.assertEqual(solve("0 4", "--conflicts"), (0, "o 0\ns OPTIMUM FOUND\n", ""))


class Usage(unittest.TestCase):
    def check_failure(self, result, status, message):
        self.assertEqual(result[:2], (status, ""))
        self.assertIn(message, result[2])

    def test_help_and_version(self):
        self.assertRegex(solve("", "--help")[1], r"^Usage: labelsat-solve")
        self.assertRegex(solve("", "--version")[1], r"^labelsat-solve \d+\.\d+\.\d+\n$")

    def test_bad_usage(self):
        for arguments, message in [
                ("--scc gabow", "--scc takes tarjan or kosaraju, not 'gabow'"),
                ("--scc", "--scc needs a value"),
                ("--fast", "unknown option '--fast'"),
                ("-xj2", "unknown option '-x'"),
                ("a b", "give one file, not 2"),
                ("--effort max", "apply only to --conflicts"),
                ("--conflicts --scc tarjan", "--scc does not apply"),
                ("--conflicts --effort high", "--effort takes fast, normal or max"),
                ("--conflicts --seed -1", "--seed takes a whole number"),
                ("--conflicts --seed 18446744073709551616", "--seed takes a whole number"),
                ("--conflicts -j 0", "--jobs takes a whole number from 1")]:
            self.check_failure(solve("", *arguments.split()), 2, message)

    def test_compressed_input_names_the_way_out(self):
        self.check_failure(solve(gzip.compress(b"1 1 0"), "--conflicts"), 2, "'gzip -dc'")
        self.check_failure(solve(lzma.compress(b"p cnf 0 0")), 2,
                           "<stdin>:1: error: the input is compressed with xz")

    def test_failures_of_input_and_output(self):
        with tempfile.TemporaryDirectory() as folder:
            self.check_failure(solve("", "absent", cwd=folder), 3, "absent: error: cannot open")
            self.check_failure(solve("", folder), 3, "error: cannot read")
        with open("/dev/full", "wb") as full:
            for text in ("p cnf 1 0", "p cnf 100000 0"):
                self.check_failure(solve(text, stdout=full), 3, "cannot write: No space")


if __name__ == "__main__":
    unittest.main()
