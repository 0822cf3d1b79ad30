#include "phrases.h"

#include <string.h>

enum { LONGEST_NAME = 36 };

void phrase_text(const char *text, Buffer *out) {
    char start[LONGEST_NAME + 1];
    size_t length = strnlen(text, LONGEST_NAME);
    while (length > 0 && ((unsigned char)text[length] & 0xc0) == 0x80)
        length--;
    memcpy(start, text, length);
    start[length] = '\0';
    buffer_char(out, '"');
    buffer_printable(out, start);
    buffer_text(out, text[length] ? "...\"" : "\"");
}

void phrase_label(const Scene *scene, uint32_t label, Buffer *out) {
    const char *text = scene->labels.items[label].text;
    if (*text)
        phrase_text(text, out);
    else
        buffer_format(out, "point %u", label);
}

void phrase_place(const char *source, uint32_t line, Buffer *out) {
    if (!line)
        return;
    buffer_printable(out, source);
    buffer_format(out, ":%u: ", line);
}

void phrase_position(const Placement *placement, Buffer *out) {
    buffer_text(out, position_name(placement->position));
    if (placement->position == POSITION_STATED)
        buffer_format(out, "-%u", placement->stated + 1);
}

void phrase_obstruction(const Scene *scene, const Obstruction *obstruction, Buffer *out) {
    static const char *const WORDS[] = {[BY_EDGE] = "crosses the edge",
                                        [BY_MARKER] = "covers the marker",
                                        [BY_TEXT] = "overlaps the text",
                                        [BY_OBSTACLE] = "covers the obstacle",
                                        [BY_LABEL] = "collides with the label"};
    buffer_text(out, WORDS[obstruction->kind]);
    if (obstruction->owner.label != NO_INDEX) {
        buffer_text(out, obstruction->kind == BY_LABEL ? " " : " of ");
        phrase_label(scene, obstruction->owner.label, out);
    } else if (obstruction->owner.line) {
        buffer_format(out, " on line %u", obstruction->owner.line);
    }
}

static void phrase_where(const Account *account, uint32_t site, uint32_t candidate, Buffer *out) {
    static const char *const SIDES[] = {"north-east", "north-west", "south-east", "south-west",
                                        "east",       "west",       "north",      "south"};
    if (candidate >= explain_candidate_count(account->layout, site)) {
        buffer_text(out, "elsewhere");
        return;
    }
    Placement placement = explain_candidate(account->layout, site, candidate);
    if (placement.position == POSITION_STATED)
        buffer_format(out, "into box %u", placement.stated + 1);
    else if (placement.position == POSITION_ORIGINAL)
        buffer_text(out, "back to where it was");
    else
        buffer_format(out, "to the %s", SIDES[placement.position]);
}

bool phrase_inference(const Account *account, const Inference *step, Buffer *out) {
    phrase_label(account->scene, step->site, out);
    buffer_char(out, ' ');
    phrase_where(account, step->site, step->candidate, out);
    if (step->site != step->forced_site) {
        buffer_text(out, " pushes ");
        phrase_label(account->scene, step->forced_site, out);
        buffer_char(out, ' ');
    } else if (step->candidate >= explain_candidate_count(account->layout, step->site)) {
        buffer_text(out, " is not allowed, so it must go ");
    } else {
        Obstructions obstructions;
        if (!explain_obstructions(account->layout, step->site, step->candidate, &obstructions))
            return false;
        buffer_char(out, ' ');
        if (obstructions.count)
            phrase_obstruction(account->scene, &obstructions.items[0], out);
        buffer_text(out, ", so it must go ");
    }
    phrase_where(account, step->forced_site, step->forced_candidate, out);
    return true;
}
