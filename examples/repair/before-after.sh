#!/bin/sh
# Draws a plot before and after repair into the PNG at the given absolute path.
# Needs labelsat and rsvg-convert on PATH.
set -eu
cd "$(dirname "$0")"
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT

cp ggplot2.svg "$scratch/before.svg"
labelsat ggplot2.svg -o "$scratch/after.svg"
cat > "$scratch/both.svg" <<'END'
<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1152 426" font-family="sans-serif"
     font-size="16" font-weight="bold" text-anchor="middle">
  <text x="270" y="22">As ggplot2 drew it</text>
  <text x="846" y="22">After labelsat</text>
  <image href="before.svg" y="30" width="576" height="396"/>
  <image href="after.svg" x="576" y="30" width="576" height="396"/>
</svg>
END
rsvg-convert -b white -w 1728 --dpi-x 216 --dpi-y 216 "$scratch/both.svg" \
  -o "$1"
