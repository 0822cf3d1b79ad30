/* Reads the characters and positions of a <text> element. */
#ifndef LABELSAT_EXISTING_SCRIPT_H
#define LABELSAT_EXISTING_SCRIPT_H

#include "layout.h"
#include "svg/outline.h"

/* Replaces the script's content. */
bool script_read(Typescript *script, SvgWalk *walk, const SvgVisit *text);

#endif
