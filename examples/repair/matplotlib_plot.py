"""Draws towns.csv with matplotlib: three series, a legend inside the axes, annotations."""
import csv
import importlib

# Loaded by name, so that checking this script's types needs no matplotlib.
pyplot = importlib.import_module("matplotlib.pyplot")
pyplot.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "towns"})

with open("towns.csv", encoding="utf-8") as file:
    towns = list(csv.DictReader(file))

figure, axes = pyplot.subplots(figsize=(7.5, 5.5), layout="tight")
for region, marker in (("coast", "o"), ("hills", "^"), ("plain", "s")):
    series = [town for town in towns if town["region"] == region]
    axes.scatter([float(town["x"]) for town in series], [float(town["y"]) for town in series],
                 s=18, marker=marker, label=region)
for town in towns:
    axes.annotate(town["name"], (float(town["x"]), float(town["y"])), xytext=(3, 3),
                  textcoords="offset points", fontsize=9)
axes.set(title="Invented towns", xlabel="Kilometres east", ylabel="Kilometres north",
         xlim=(0, 105), ylim=(0, 105))
axes.legend(title="Region", loc="upper right")
figure.savefig("matplotlib.svg", metadata={"Date": None})
