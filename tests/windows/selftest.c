/* The self-test through WGL, the redirecting header, and what a wrong set-up is told. */
#include <anyblend/wgl.h>

#include <GL/gl.h>
#include <anyblend/layer.h>
#include <anyblend/layer_gl.h>
#include <anyblend/selftest.h>
#include <stdio.h>
#include <string.h>

typedef ab_gl_function (*loader)(const char *name);

static bool is_refused(loader load, const char *cause)
{
    ab_context *context;
    ab_error error;
    const ab_result result = ab_context_create(&(ab_context_desc){.load = load}, &context, &error);
    printf("%s: %s\n", ab_result_name(result), result != AB_OK ? error.message : "");
    return result == AB_ERROR_NO_CONTEXT && strstr(error.message, cause) != NULL;
}

static bool passes_the_selftest(const char *disable)
{
    const ab_context_desc context = {.load = ab_wgl_get_proc_address, .disable = disable};
    ab_selftest_report *report;
    ab_error error;
    if (ab_selftest_run(&(ab_selftest_desc){.context = &context}, &report, &error)) {
        printf("%s\n", error.message);
        return false;
    }
    const bool passed = report->complete && report->failed == 0 && report->passed > 200;
    printf("%sself-test without \"%s\": %u passed, %u failed\n", passed ? "" : report->text,
           disable, report->passed, report->failed);
    ab_selftest_report_destroy(report);
    return passed;
}

static bool opengl32_calls_reach_the_layer(void)
{
    const ab_layer_desc desc = {.context = &(ab_context_desc){.load = ab_wgl_get_proc_address}};
    const char *const added = "GL_NV_blend_equation_advanced";
    ab_layer *layer;
    if (ab_layer_create(&desc, &layer, NULL)) {
        return false;
    }
    const bool listed = strstr((const char *)glGetString(GL_EXTENSIONS), added) != NULL;
    ab_layer_destroy(layer);
    const bool native = strstr((const char *)glGetString(GL_EXTENSIONS), added) != NULL;
    printf("%s: %d with the layer, %d without\n", added, listed, native);
    return listed && !native;
}

int main(void)
{
    const PIXELFORMATDESCRIPTOR format = {
        .nSize = sizeof format, .nVersion = 1, .dwFlags = PFD_DRAW_TO_WINDOW | PFD_SUPPORT_OPENGL};
    HDC device = GetDC(CreateWindowA("STATIC", "", WS_POPUP, 0, 0, 8, 8, NULL, NULL, NULL, NULL));
    SetPixelFormat(device, ChoosePixelFormat(device, &format), &format);
    HGLRC context = wglCreateContext(device);

    bool passed = is_refused(ab_wgl_get_proc_address, "no GL context is current");
    passed &= wglMakeCurrent(device, context) != 0;
    passed &= is_refused((loader)(ab_gl_function)wglGetProcAddress, "ab_wgl_get_proc_address");
    passed &= passes_the_selftest("");
    passed &= passes_the_selftest("logic_op,advanced_blend,texture_barrier,transform_feedback");
    passed &= opengl32_calls_reach_the_layer();
    return !passed;
}
