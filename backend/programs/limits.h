/* The quirk dummy_shader: a link that succeeds, although the GPU has no room for the shader. */
#ifndef AB_PROGRAMS_LIMITS_H
#define AB_PROGRAMS_LIMITS_H

#include "backend/gl/device.h"

/* Links the program. Returns false if the driver is known to have left its fragment shader out. */
bool ab_link_within_limits(ab_device *device, GLuint program);

#endif
