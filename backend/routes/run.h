/* Takes a planned draw through the steps of draw/, and hands it to its route. */
#ifndef AB_ROUTES_RUN_H
#define AB_ROUTES_RUN_H

#include "backend/routes/route.h"

/* The job has its first group of members filled in, and the rest zeroed. A failure draws nothing.
 */
ab_result ab_run_job(ab_job *job, ab_error *error);

#endif
