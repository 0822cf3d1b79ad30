"""Measures the text and markers of many drawings in one start of Chromium."""

import html
import json
import re
import subprocess
import tempfile
from pathlib import Path

SCRIPT = """
function measure([source, markers]) {
  // A shadow root keeps each drawing's style sheet and ids to itself.
  const host = document.body.appendChild(document.createElement('div'));
  const parsed = new DOMParser().parseFromString(source, 'image/svg+xml');
  const svg = host.attachShadow({mode: 'open'}).appendChild(parsed.documentElement);
  const view = svg.viewBox.baseVal;
  svg.style.cssText += `;text-rendering:geometricPrecision;max-width:none;
    width:${view.width * 8}px;height:${view.height * 8}px`;
  const toRoot = svg.getScreenCTM().inverse();
  const bounds = (element, boxes) => {
    const matrix = toRoot.multiply(element.getScreenCTM());
    const corners = boxes.flatMap(b => [0, 1, 2, 3].map(i => new DOMPoint(
      b.x + (i & 1) * b.width, b.y + (i >> 1) * b.height).matrixTransform(matrix)));
    const xs = corners.map(p => p.x), ys = corners.map(p => p.y);
    return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
  };
  const texts = [...svg.querySelectorAll('text')].map(text => {
    const cores = Array.from({length: text.getNumberOfChars()}, (_, i) => text.getExtentOfChar(i))
      .filter(c => c.width).map(c => new DOMRect(c.x, c.y + c.height / 5, c.width, c.height * 0.6));
    const shown = cores.length && text.checkVisibility({visibilityProperty: true});
    return {words: text.textContent.trim(), core: shown ? bounds(text, cores) : null};
  });
  const centres = [...svg.querySelectorAll(markers)].map(e => bounds(e, [e.getBBox()]))
    .map(b => [(b[0] + b[2]) / 2, (b[1] + b[3]) / 2]);
  host.remove();
  return {texts, centres, size: [view.width, view.height]};
}
document.body.textContent = JSON.stringify(drawings.map(measure));
"""


def measure(drawings):
    """For each (source, marker selector): the markers' centres, and the bounds of the middle 60%
    of each text's height, or None for hidden text."""
    data = json.dumps(drawings).replace("<", "\\u003c")
    with tempfile.TemporaryDirectory() as folder:
        page = Path(folder, "page.html")
        page.write_text(f"<!doctype html><body><script>const drawings = {data};{SCRIPT}</script>")
        command = ["chromium", "--headless", "--no-sandbox", "--disable-gpu", "--no-first-run",
                   "--disable-background-networking", "--disable-component-update",
                   f"--user-data-dir={folder}/profile", "--dump-dom", page.as_uri()]
        dom = subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout
    return json.loads(html.unescape(re.search(r"<body>(\[.*\])", dom, re.S)[1]))
