/* With 16 KB pages and no writable data, lld 14 pads RELRO past the last segment, and the library
 * fails to load. The NDK's start-up objects have such data; this variable stands in for them. */
__attribute__((used, retain)) static int word = 1;
