/* The layer, as a program sees it through plain GL. */
#include "fixture.h"

int main(int argc, char **argv)
{
    driver_start(argc, argv);
    const int failed =
        blending_tests() + shader_tests() + draw_tests() + object_tests() + webgl_tests();
    driver_stop();
    return failed != 0;
}
