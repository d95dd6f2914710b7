/* A host whose GL state would spoil any draw that did not first clear it away. */
#ifndef TESTS_CLI_HOST_H
#define TESTS_CLI_HOST_H

/* Sets that state, and remembers the answer to every glGet that the driver takes. */
void host_make_awkward(void);

/* Fails if any answer has changed, or if there are more GL objects than there were. */
void host_assert_unchanged(void);

#endif
