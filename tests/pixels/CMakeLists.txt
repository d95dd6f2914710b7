include(../support/gl_suite.cmake)

anyblend_gl_suite(pixels SOURCES
  history.c inputs.c layers.c main.c plain_gl.c rewrite.c rig.c samples.c scenes.c stage.c tables.c targets.c
  ways.c)
anyblend_gl_test(pixels_thorough pixels ARGUMENTS thorough LABELS slow)
