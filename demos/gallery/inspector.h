/* The panel beside the grid: the chosen blend, its fields, its text and its route. */
#ifndef DEMOS_GALLERY_INSPECTOR_H
#define DEMOS_GALLERY_INSPECTOR_H

#include "demos/gallery/choice.h"

/* Where a panel has its picture, and a field its value. */
box inspector_picture(box panel);
box inspector_field(box panel, field which);

void inspector_paint(painter *ui, box panel, const choice *chosen, const swatch *blended);

#endif
