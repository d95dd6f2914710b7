/* The legacy commands: SetTexture, Color, AlphaTest, Lighting, Fog and the vertex colour. */
#ifndef AB_SHADERLAB_FIXED_H
#define AB_SHADERLAB_FIXED_H

#include "backend/shaderlab/reader.h"

/* SetTexture, Color or AlphaTest. */
ab_result ab_read_drawing_command(ab_reader *reader, ab_scope *scope);

ab_result ab_read_lighting(ab_reader *reader, ab_scope *scope);
ab_result ab_read_fog(ab_reader *reader, ab_scope *scope);
ab_result ab_read_bind_channels(ab_reader *reader, ab_scope *scope);
ab_result ab_read_color_material(ab_reader *reader, ab_scope *scope);

#endif
