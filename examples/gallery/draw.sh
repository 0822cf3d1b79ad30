#!/bin/sh
# Draws the gallery into the given folder, with the labelsat on PATH.
set -eu
mkdir -p "$1"
out=$(cd "$1" && pwd)
cd "$(dirname "$0")"

labelsat ../maps/germany.svg --hide-unlabelled --padding 3 --no-leaders --halo '#fbf8ef' -q \
    -o "$out/country.png"
labelsat scatter.svg --points circle --text-from title --weight-from data-population \
    --avoid .axis --leaders=8em -z 1.5 -o "$out/scatter.png"
labelsat network.svg -z 1.25 -o "$out/network.png"
labelsat scripts.svg -z 1.5 -o "$out/scripts.png"
labelsat ../maps/switzerland-two.svg --show-candidates -q -o "$out/candidates.png"
../repair/before-after.sh "$out/before-after.png"
