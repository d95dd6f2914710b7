/* Tags, and the render queue that one of them gives. */
#ifndef AB_SHADERLAB_TAGS_H
#define AB_SHADERLAB_TAGS_H

#include "backend/shaderlab/reader.h"

ab_result ab_read_tags(ab_reader *reader, ab_scope *scope);

#endif
