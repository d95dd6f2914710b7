/* For pictures.py: writes the two images of docs/operations.md, and lists the operations. */
#include "demos/common/art.h"
#include "support.h"

#include <anyblend/state.h>
#include <stdlib.h>

enum {
    SIZE = 96
};

int main(void)
{
    const bitmap picture = new_picture(SIZE, SIZE);
    art_colour_wheel(&picture, false);
    write_picture(DOCS "/images/operations/source.png", &picture);
    art_landscape(&picture);
    write_picture(DOCS "/images/operations/destination.png", &picture);
    free(picture.pixels);

    for (ab_op op = AB_OP_ADD; ab_op_name(op) != NULL; op++) {
        puts(ab_op_name(op));
    }
    return 0;
}
