/* The Properties block:  [Attribute(...)] _Name ("Label", Type) = default */
#ifndef AB_SHADERLAB_PROPERTIES_H
#define AB_SHADERLAB_PROPERTIES_H

#include "backend/shaderlab/reader.h"

ab_result ab_read_properties(ab_reader *reader, ab_scope *scope);

#endif
