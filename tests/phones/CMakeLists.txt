include(../support/gl_suite.cmake)

# .ci/phones builds it for arm64, and gpus.py runs it on each GPU's driver.
anyblend_gl_suite(phones SOURCES states.c LIBRARIES anyblend_layer PROFILES es30)

anyblend_gl_suite(small_gpus SOURCES small_gpus.c ../pixels/inputs.c ../pixels/quad.c ../pixels/ways.c
  PROFILES es20 LABELS slow)
