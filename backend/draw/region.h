/* The pixels that a draw can reach. */
#ifndef AB_DRAW_REGION_H
#define AB_DRAW_REGION_H

#include "backend/draw/job.h"

/* Fills in the job's viewport, region and primitive width. */
void ab_find_region(ab_job *job);

#endif
