// A difference that cancels, which a driver may multiply out or fuse.
in vec2 position;
uniform vec2 camera;
uniform float zoom;
void main() { gl_Position = vec4((position - camera) * zoom / vec2(960.0, -540.0) + 0.1, 0, 1); }
