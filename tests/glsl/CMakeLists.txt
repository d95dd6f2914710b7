anyblend_suite(glsl_analyse PRIVATE_API SOURCES test_analyse.c fake_driver.c)
anyblend_suite(glsl_demote PRIVATE_API SOURCES test_demote.c fake_driver.c LIBRARIES test_reference)
