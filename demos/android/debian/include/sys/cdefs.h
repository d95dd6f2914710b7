#ifndef ANYBLEND_SYS_CDEFS_H
#define ANYBLEND_SYS_CDEFS_H

/* NOLINTBEGIN(bugprone-reserved-identifier): Android's headers use these names. */
#define __INTRODUCED_IN(api_level)
#define __RENAME_IF_FILE_OFFSET64(name)
/* NOLINTEND(bugprone-reserved-identifier) */

#endif
