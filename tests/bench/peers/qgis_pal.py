#!/usr/bin/python3
"""Label a benchmark map with QGIS's PAL engine; print labels placed, their weight and the time.

usage: qgis_pal.py MAP POSITIONS      e.g. qgis_pal.py germany.svgz ne,sw
needs: apt-get install python3-qgis python3-lxml fonts-dejavu-core
The time covers labelling and drawing only: not start-up, not loading the points.
"""
import os
import sys
import time

from lxml import etree
from qgis import core as q
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtGui import QFont, QPainter, QPicture

CODES = dict(ne="TR", nw="TL", se="BR", sw="BL", e="R", w="L", n="T", s="B")
ZOOM = 10  # Qt measures whole pixels, so lay out at ten times the size

os.environ["QT_QPA_PLATFORM"] = "offscreen"
app = q.QgsApplication([], False)
app.initQgis()
svg = etree.parse(sys.argv[1]).getroot()
width, height = (int(svg.get(a)) * ZOOM for a in ("width", "height"))
points = list(svg.iter("{*}circle"))
weights = [int(p.get("data-label-weight", 1)) for p in points]
layer = q.QgsVectorLayer("Point?field=name:string&field=weight:integer", "places", "memory")
features = []
for p, weight in zip(points, weights):
    f = q.QgsFeature(layer.fields())
    f.setGeometry(
        q.QgsGeometry.fromPointXY(
            q.QgsPointXY(float(p.get("cx")) * ZOOM, height - float(p.get("cy")) * ZOOM)
        )
    )
    f.setAttributes([p.get("data-label"), weight])
    features.append(f)
layer.dataProvider().addFeatures(features)
layer.setRenderer(q.QgsNullSymbolRenderer())

text = q.QgsTextFormat()
text.setFont(QFont("DejaVu Sans"))
text.setSize(10 * ZOOM)
text.setSizeUnit(q.QgsUnitTypes.RenderPixels)
pal = q.QgsPalLayerSettings()
pal.fieldName = "name"
pal.setFormat(text)
pal.placement = q.QgsPalLayerSettings.OrderedPositionsAroundPoint
pal.obstacleSettings().setIsObstacle(False)
rules = pal.dataDefinedProperties()
rules.setProperty(
    pal.PredefinedPositionOrder,
    q.QgsProperty.fromValue(",".join(CODES[p] for p in sys.argv[2].split(","))),
)
if max(weights) > 1:  # PAL's cost of dropping a label doubles with each priority step
    rules.setProperty(pal.Priority, q.QgsProperty.fromExpression('min(10, 3 + log(2, "weight"))'))
layer.setLabeling(q.QgsVectorLayerSimpleLabeling(pal))
layer.setLabelsEnabled(True)

view = q.QgsMapSettings()
view.setLayers([layer])
view.setOutputSize(QSize(width, height))
view.setExtent(q.QgsRectangle(0, 0, width, height))
view.setTextRenderFormat(q.QgsRenderContext.TextFormatAlwaysText)
picture = QPicture()
painter = QPainter(picture)
job = q.QgsMapRendererCustomPainterJob(view, painter)
start = time.perf_counter()
job.renderSynchronously()
seconds = time.perf_counter() - start
painter.end()
results = job.takeLabelingResults()
placed = [label for label in results.labelsWithinRect(view.extent()) if not label.isUnplaced]
stated = [points[label.featureId - 1].get("data-label-size").split() for label in placed]
size = [
    sum(getattr(label.labelRect, side)() for label in placed)
    / ZOOM
    / sum(float(s[i]) for s in stated)
    for i, side in enumerate(("width", "height"))
]
print(
    f"placed {len(placed)} weight {sum(weights[label.featureId - 1] for label in placed)}"
    f" seconds {seconds:.3f}"
    f" box size against the stated {size[0]:.3f} x {size[1]:.3f}",
    flush=True,
)
os._exit(0)
