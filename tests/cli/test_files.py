"""Files appear whole or not at all, whatever goes wrong and whatever they are."""

import os
import resource
import signal
import stat
import subprocess
import unittest

from command import LABELSAT, MAPS, CommandTest, drawing, point

MAP = drawing(point(100, 100, "Bern"))


class Files(CommandTest):
    def test_only_svg_may_replace_the_input(self):
        self.write("map.svg", MAP)
        for options in ["--report", "map.svg"], ["-f", "png", "-o", "map.svg"]:
            self.assertIn("is the input", self.labelsat("map.svg", *options, status=2).stderr)
        os.chmod(self.folder / "map.svg", 0o640)
        self.labelsat("map.svg", "-o", "map.svg")
        self.assertIn(b"<text", self.read("map.svg"))
        self.assertEqual(stat.S_IMODE((self.folder / "map.svg").stat().st_mode), 0o640)

    def test_one_unwritable_output_spares_the_others(self):
        self.write("a.svg", "earlier")
        done = self.labelsat("-o", "a.svg", "-o", "absent/b.png", input=MAP, status=3)
        self.assertIn("cannot write absent/b.png: No such file", done.stderr)
        self.assertEqual((self.files(), self.read("a.svg")), (["a.svg"], b"earlier"))

    def test_a_write_that_runs_out_of_room(self):
        def limit():
            resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))

        self.write("b.pdf", "earlier")
        self.labelsat("-o", "a.svg", "-o", "b.pdf", input=MAP, status=3, preexec_fn=limit)
        self.assertEqual((self.files(), self.read("b.pdf")), (["b.pdf"], b"earlier"))
        self.assertIn("No space left", self.labelsat("-o", "/dev/full", input=MAP, status=3).stderr)

    def test_a_closed_pipe(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        done = self.labelsat("--report", "r.json", input=MAP, stdout=writer, status=3)
        self.assertIn("Broken pipe", done.stderr)
        self.assertEqual(self.files(), [])

    def test_links_and_pipes_are_written_through(self):
        (self.folder / "deep").mkdir()
        (self.folder / "deep/link.svg").symlink_to("../target.svg")
        os.mkfifo(self.folder / "pipe")
        reader = os.open(self.folder / "pipe", os.O_RDONLY | os.O_NONBLOCK)
        self.addCleanup(os.close, reader)
        self.labelsat("-o", "deep/link.svg", "-o", "pipe", input=MAP)
        self.assertTrue((self.folder / "deep/link.svg").is_symlink())
        self.assertTrue((self.folder / "pipe").is_fifo())
        self.assertEqual(os.read(reader, 1 << 16), self.read("target.svg"))

    def test_dev_stdout_appends_to_a_redirected_file(self):
        with open(self.folder / self.write("log", "earlier"), "a") as log:
            self.labelsat("-o", "/dev/stdout", input=MAP, stdout=log)
        self.assertTrue(self.read("log").startswith(b"earlier<svg"))

    def test_an_interrupt_at_any_stage(self):
        command = [LABELSAT, "-v", MAPS / "switzerland-two.svg", "-o", "a.svg", "-o", "b.pdf"]
        self.execute(*command)
        whole = {name: self.read(name) for name in self.files()}
        for stage in b"loading", b"placing", b"rendering":
            for name in self.files():
                (self.folder / name).unlink()
            with subprocess.Popen(command, cwd=self.folder, stderr=subprocess.PIPE) as child:
                self.assertTrue(any(stage in line for line in child.stderr))
                child.send_signal(signal.SIGINT)
            self.assertIn({name: self.read(name) for name in self.files()}, ({}, whole))


if __name__ == "__main__":
    unittest.main()
