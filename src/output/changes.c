#include "parts.h"
#include "svg/stamp.h"

typedef enum { UNTOUCHED, HIDE, KEEP } Fate;

static void move_texts(const Drawing *drawing, size_t index, SvgEdits *edits) {
    const Scene *scene = drawing->scene;
    const Label *label = &scene->labels.items[index];
    const Site *site = &scene->problem.sites.items[index];
    Box from = quad_bounds(&scene->problem.originals.items[site->original].outline),
        to = drawing->placements[index].box;
    for (uint32_t i = label->first_text; i < label->first_text + label->text_count; i++) {
        const TextNode *text = &scene->text_nodes.items[i];
        Matrix to_parent;
        if (matrix_invert(text->parent_to_root, &to_parent))
            stamp_move(edits, text->node,
                       matrix_apply_to_step(to_parent, (Point){to.x0 - from.x0, to.y0 - from.y0}),
                       decimals_for(site->em * matrix_scale(to_parent)));
    }
}

/* One element may stand for several points, or hold another; it stays while any has its label. */
static void decide_point(const Drawing *drawing, size_t index, uint8_t *fates) {
    uint32_t node = drawing->scene->labels.items[index].node;
    bool placed = drawing->placements[index].position != POSITION_NONE;
    if (!placed && node != NO_INDEX && fates[node] == UNTOUCHED)
        fates[node] = HIDE;
    for (; placed && node != NO_INDEX && fates[node] != KEEP;
         node = drawing->document->nodes.items[node].parent)
        fates[node] = KEEP;
}

void add_changes(const Drawing *drawing, SvgEdits *edits) {
    const Scene *scene = drawing->scene;
    const SvgDocument *document = drawing->document;
    uint8_t *fates = array_new(document->nodes.count, 1);
    if (!fates) {
        edits->inserted.failed = true;
        return;
    }
    for (size_t i = 0; i < scene->candidate_nodes.count; i++)
        fates[scene->candidate_nodes.items[i]] = HIDE;
    for (size_t i = 0; i < scene->labels.count; i++) {
        const Label *label = &scene->labels.items[i];
        Position position = drawing->placements[i].position;
        if (drawing->hide_unlabelled)
            decide_point(drawing, i, fates);
        for (uint32_t k = 0; position == POSITION_NONE && k < label->text_count; k++)
            fates[scene->text_nodes.items[label->first_text + k].node] = HIDE;
        if (label->text_count && position != POSITION_NONE && position != POSITION_ORIGINAL)
            move_texts(drawing, i, edits);
    }
    for (uint32_t node = 1; node < document->nodes.count; node++)
        if (fates[node] == HIDE && document->nodes.items[node].tag_end)
            stamp_hide(edits, node);
    free(fates);
}
