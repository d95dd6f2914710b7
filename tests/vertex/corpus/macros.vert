// The answers of the preprocessor, among them the driver's own.
#define SCALE(v, by) ((v) * (by))
#define TWICE(f, v) f(f(v, 2.0), 0.75)
#if defined(GL_ES) && __VERSION__ >= 300
#define SHIFT 1.0
#elif !defined NOT_DEFINED
#define SHIFT 2.0
#endif
in vec2 position;
void main()
{
    gl_Position = vec4(TWICE(SCALE, position + SHIFT), 0, 1);
#ifdef GL_ARB_draw_instanced
    gl_Position.z += 1.0;
#endif
#ifdef GL_FRAGMENT_PRECISION_HIGH
    gl_Position.z += 2.0;
#endif
#ifdef GL_NONE_such_extension
    gl_Position.z += 4.0;
#endif
}
