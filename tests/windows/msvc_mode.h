/* Lets clang-cl read mingw-w64's headers, which stand in for Microsoft's. */
#include <_mingw.h>

#undef __attribute__
#undef __MINGW_ATTRIB_NORETURN
#undef __MINGW_ATTRIB_DEPRECATED
#define __MINGW_ATTRIB_NORETURN   /* NOLINT(bugprone-reserved-identifier) */
#define __MINGW_ATTRIB_DEPRECATED /* NOLINT(bugprone-reserved-identifier) */
