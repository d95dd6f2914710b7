#include "backend/draw/plan.h"

const char *const ab_route_names[] = {"auto", "native", "rewrite", "fetch", "copy", "cpu"};
