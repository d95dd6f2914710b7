include(../support/gl_suite.cmake)

set(fixture inputs.c quad.c ways.c)
anyblend_gl_suite(pixels SOURCES ${fixture}
  comparison.c formulas.c history.c layers.c main.c modes.c plain_gl.c rewrite.c samples.c scenes.c
  tables.c targets.c values.c webgl.c)
anyblend_gl_test(pixels pixels PROFILES compat webgl1 webgl2 LABELS slow)
anyblend_gl_test(pixels_thorough pixels PROFILES gl45 es32 es30 gl21 es20 softpipe ARGUMENTS thorough LABELS slow)

# report.py runs it on every profile.
anyblend_gl_suite(survey SOURCES ${fixture} survey.c PROFILES softpipe)
