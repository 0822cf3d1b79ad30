"""Input past a limit is refused within caps on memory and time, and reaches no other file."""

import gzip
import resource
import socket
import unittest

from command import LABELSAT, CommandTest, drawing, point
from PIL import Image

# ASan reserves terabytes of addresses.
SANITIZED = b"__asan_init" in LABELSAT.read_bytes()


def cap():
    resource.setrlimit(resource.RLIMIT_CPU, (15, 15))
    if not SANITIZED:
        resource.setrlimit(resource.RLIMIT_AS, (700 << 20, 700 << 20))


def laughs(body):
    entities = "".join(f'<!ENTITY e{i + 1} "{f"&e{i};" * 10}">' for i in range(10))
    return f'<!DOCTYPE svg [<!ENTITY e0 "ha">{entities}]>{drawing(body)}'


def doubling(count):
    return "".join(
        f'<g id="g{i + 1}"><use href="#g{i}"/><use href="#g{i}"/></g>' for i in range(count)
    )


class Limits(CommandTest):
    def refuses(self, data, words, *options):
        (self.folder / "in.svg").write_bytes(data if isinstance(data, bytes) else data.encode())
        done = self.labelsat("in.svg", "-o", "out.png", *options, status=2, preexec_fn=cap)
        self.assertRegex(done.stderr, words)
        self.assertEqual(self.files(), ["in.svg"])

    def test_each_limit(self):
        chain = "".join(f'<use id="u{i}" href="#u{i + 1}"/>' for i in range(999))
        default = f'<!DOCTYPE svg [<!ATTLIST g a CDATA "{"x" * 99999}">]>'
        for data, words in [
            (laughs(point(9, 9, "&e10;")), "entities expand past the limit"),
            (laughs("<text>&e10;</text>"), "entities expand past the limit"),
            (default + drawing("<g/>" * 99999), "entities expand past the limit"),
            (drawing("<g>" * 99999), "nest deeper than the limit of 256"),
            (drawing(f'<circle id="g0"/>{doubling(40)}'), "expand past the limit"),
            (drawing(chain), "references nest deeper"),
            (drawing(point(9, 9, "x" * 4001)), "longer than the limit of 4000 bytes"),
            (gzip.compress(b" " * (1 << 24)) * 64, "limit of 512 MiB"),
            (drawing(point(9, 9, "A"), 'width="30000" height="30000"'), "use --width or --zoom"),
        ]:
            with self.subTest(words):
                self.refuses(data, words)

    def test_a_reference_to_itself_paints_nothing(self):
        body = f'<g id="a"><use href="#a"/><use href="#b"/>{point(50, 50, "A")}</g>'
        body += '<defs><g id="b"><use href="#b"/></g></defs>'
        self.assertEqual(self.report(input=drawing(body))["points"], 1)

    def test_external_entities_are_not_read(self):
        entity = f'<!DOCTYPE svg [<!ENTITY own SYSTEM "{self.folder}/in.svg">]>'
        self.refuses(entity + drawing("<text>&own;</text>"), "&own; is not defined in this file")

    def test_only_files_beside_the_input_are_painted(self):
        (self.folder / "maps").mkdir()
        for name in "outside.png", "maps/inside.png":
            Image.new("RGB", (1, 1), "red").save(self.folder / name)
        (self.folder / "maps/link.png").symlink_to("../outside.png")
        with socket.create_server(("127.0.0.1", 0)) as server:
            server.setblocking(False)
            url = f"http://127.0.0.1:{server.getsockname()[1]}/a"
            links = "inside.png", "../outside.png", self.folder / "outside.png", "link.png", url
            body = f'<style>@import "{url}";</style>' + "".join(
                f'<image x="{20 * i}" width="20" height="20" href="{link}"/>'
                for i, link in enumerate(links)
            )
            self.write("maps/in.svg", f'<!DOCTYPE svg SYSTEM "{url}">{drawing(body)}')
            self.labelsat("maps/in.svg", "-o", "out.png")
            self.assertRaises(BlockingIOError, server.accept)
        with Image.open(self.folder / "out.png") as image:
            opacities = [image.getpixel((20 * i + 10, 10))[3] for i in range(len(links))]
        self.assertEqual(opacities, [255, 0, 0, 0, 0])


if __name__ == "__main__":
    unittest.main()
