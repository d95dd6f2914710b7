anyblend_suite(state SOURCES text.c)
