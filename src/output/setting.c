#include "parts.h"

bool is_new_and_placed(const Drawing *drawing, size_t label) {
    return drawing->placements[label].position != POSITION_NONE &&
           drawing->scene->problem.sites.items[label].original == NO_INDEX;
}

/* Text grows away from its marker, which also suits a viewer whose font is wider. */
static double share_of(const Placement *placement) {
    switch (placement->position) {
    case POSITION_NE:
    case POSITION_SE:
    case POSITION_E:
        return 0;
    case POSITION_NW:
    case POSITION_SW:
    case POSITION_W:
        return 1;
    case POSITION_LEADER:
        return placement->leader.from.x < placement->box.x0   ? 0
               : placement->leader.from.x > placement->box.x1 ? 1
                                                              : 0.5;
    default:
        return 0.5;
    }
}

Setting label_setting(const Drawing *drawing, size_t label) {
    const Placement *placement = &drawing->placements[label];
    Insets insets = drawing->scene->labels.items[label].insets;
    double em = drawing->scene->problem.sites.items[label].em * drawing->scale,
           share = share_of(placement);
    Box box = placement->box;
    return (Setting){
        {(1 - share) * (box.x0 + insets.left * em) + share * (box.x1 - insets.right * em),
         box_centre(box).y + insets.baseline * em},
        share,
        em};
}

SvgColor label_color(const LabelStyle *style) {
    SvgColor color = {0x22 / 255.0, 0x22 / 255.0, 0x22 / 255.0, 1};
    svg_color_parse(style->color, &color);
    return color;
}

int decimals_for(double size) {
    int decimals = 0;
    for (; decimals < 9 && size < 5000; size *= 10)
        decimals++;
    return decimals;
}
