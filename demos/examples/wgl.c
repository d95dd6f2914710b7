/* Windows with no other library: a WGL context, and GL functions loaded through the layer.
 *
 *   cc wgl.c -o wgl $(pkg-config --cflags --libs anyblend-layer) -lopengl32 -lgdi32 && ./wgl */
#include <anyblend/wgl.h>

#include <GL/glcorearb.h>
#include <anyblend/layer.h>
#include <stdio.h>

/* With glad, gladLoadGL(ab_layer_get_proc_address) loads them all. */
#define GL(type, name) ((type)ab_layer_get_proc_address(name))

static HGLRC open_context(HWND window)
{
    const PIXELFORMATDESCRIPTOR format = {.nSize = sizeof format,
                                          .nVersion = 1,
                                          .dwFlags = PFD_DRAW_TO_WINDOW | PFD_SUPPORT_OPENGL |
                                                     PFD_DOUBLEBUFFER,
                                          .cColorBits = 24,
                                          .cAlphaBits = 8};
    HDC device = GetDC(window);
    SetPixelFormat(device, ChoosePixelFormat(device, &format), &format);
    HGLRC context = wglCreateContext(device);
    wglMakeCurrent(device, context);
    return context;
}

static void use_orange(void)
{
    static const char *const sources[] = {
        "attribute vec4 position; void main() { gl_Position = position; }",
        "void main() { gl_FragColor = vec4(1.0, 0.6, 0.2, 1.0); }"};
    const GLuint program = GL(PFNGLCREATEPROGRAMPROC, "glCreateProgram")();
    for (int i = 0; i < 2; i++) {
        const GLenum stage = i == 0 ? GL_VERTEX_SHADER : GL_FRAGMENT_SHADER;
        const GLuint shader = GL(PFNGLCREATESHADERPROC, "glCreateShader")(stage);
        GL(PFNGLSHADERSOURCEPROC, "glShaderSource")(shader, 1, &sources[i], NULL);
        GL(PFNGLCOMPILESHADERPROC, "glCompileShader")(shader);
        GL(PFNGLATTACHSHADERPROC, "glAttachShader")(program, shader);
    }
    GL(PFNGLBINDATTRIBLOCATIONPROC, "glBindAttribLocation")(program, 0, "position");
    GL(PFNGLLINKPROGRAMPROC, "glLinkProgram")(program);
    GL(PFNGLUSEPROGRAMPROC, "glUseProgram")(program);
}

static void draw(const ab_layer *layer, const char *name)
{
    static const float triangle[] = {-1, -1, 3, -1, -1, 3};
    GL(PFNGLCLEARCOLORPROC, "glClearColor")(0.8F, 0.8F, 0.8F, 1);
    GL(PFNGLCLEARPROC, "glClear")(GL_COLOR_BUFFER_BIT);
    GL(PFNGLVERTEXATTRIBPOINTERPROC, "glVertexAttribPointer")(0, 2, GL_FLOAT, 0, 0, triangle);
    GL(PFNGLENABLEVERTEXATTRIBARRAYPROC, "glEnableVertexAttribArray")(0);
    GL(PFNGLDRAWARRAYSPROC, "glDrawArrays")(GL_TRIANGLES, 0, 3);

    GLubyte pixel[4];
    GL(PFNGLREADPIXELSPROC, "glReadPixels")(32, 32, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    printf("%s: %02x%02x%02x, by %s\n", name, pixel[0], pixel[1], pixel[2],
           ab_route_name(ab_layer_get_counters(layer)->route));
}

int main(void)
{
    HWND window = CreateWindowA("STATIC", "anyblend", WS_POPUP | WS_VISIBLE, 0, 0, 64, 64, NULL,
                                NULL, NULL, NULL);
    HGLRC context = open_context(window);

    const ab_layer_desc desc = {.context = &(ab_context_desc){.load = ab_wgl_get_proc_address}};
    ab_layer *layer;
    ab_error error;
    if (ab_layer_create(&desc, &layer, &error)) {
        fprintf(stderr, "%s\n", error.message);
        return 1;
    }
    use_orange();

    GL(PFNGLENABLEPROC, "glEnable")(GL_BLEND);
    GL(PFNGLBLENDEQUATIONPROC, "glBlendEquation")(GL_DIFFERENCE_KHR);
    draw(layer, "GL_DIFFERENCE_KHR");
    GL(PFNGLBLENDEQUATIONPROC, "glBlendEquation")(GL_LINEARBURN_NV);
    draw(layer, "GL_LINEARBURN_NV");

    ab_layer_destroy(layer);
    wglMakeCurrent(NULL, NULL);
    wglDeleteContext(context);
    DestroyWindow(window);
    return 0;
}
