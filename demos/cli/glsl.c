#include "demos/cli/glsl.h"

#include "demos/cli/canvas.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    MAX_SOURCE_SIZE = 16 << 20,
    MAX_LOCATION = 31 /* drivers have up to 32 varyings */
};

const ab_location glsl_attributes[] = {
    {"quad_position", CANVAS_POSITION}, {"quad_uv", CANVAS_UV}, {NULL, 0}};

/* On ES a sampler is lowp unless told otherwise, and some drivers do lower it. */
char *glsl_plain_fragment(const ab_context_info *info, int target_count)
{
    const bool modern = info->glsl >= (info->es ? 300 : 330);
    char outputs[AB_MAX_TARGETS * 64] = "";
    char writes[AB_MAX_TARGETS * 64] = "";
    for (int i = 0; i < target_count; i++) {
        const size_t declared = strlen(outputs);
        const size_t written = strlen(writes);
        (void)snprintf(outputs + declared, sizeof(outputs) - declared,
                       "layout(location = %d) out vec4 target%d;\n", i, i);
        (void)snprintf(writes + written, sizeof(writes) - written,
                       modern ? "    target%d = colour;\n" : "    gl_FragData[%d] = colour;\n", i);
    }
    const char *head = modern ? "#version 330\n" : "#version 110\n";
    if (info->es) {
        head = modern ? "#version 300 es\n"
                        "precision highp float;\n"
                        "precision highp sampler2D;\n"
                      : "#version 100\n"
                        "#ifdef GL_EXT_draw_buffers\n"
                        "#extension GL_EXT_draw_buffers : enable\n"
                        "#elif defined(GL_NV_draw_buffers)\n"
                        "#extension GL_NV_draw_buffers : enable\n"
                        "#endif\n"
                        "#ifdef GL_FRAGMENT_PRECISION_HIGH\n"
                        "precision highp float;\n"
                        "precision highp sampler2D;\n"
                        "#else\n"
                        "precision mediump float;\n"
                        "precision mediump sampler2D;\n"
                        "#endif\n";
    }
    return cli_format("%s%s vec2 uv;\n"
                      "uniform sampler2D tex;\n"
                      "%s"
                      "void main()\n"
                      "{\n"
                      "    vec4 colour = %s(tex, uv);\n"
                      "%s"
                      "}\n",
                      head, modern ? "in" : "varying", modern ? outputs : "",
                      modern ? "texture" : "texture2D", writes);
}

/* A copy in which comments are spaces and every line ends in a line feed. */
static char *without_comments(const char *source)
{
    char *code = cli_format("%s", source);
    for (char *at = code; *at != '\0'; at++) {
        if (at[0] == '/' && at[1] == '/') {
            memset(at, ' ', strcspn(at, "\r\n"));
        } else if (at[0] == '/' && at[1] == '*') {
            const char *end = strstr(at + 2, "*/");
            memset(at, ' ', end != NULL ? (size_t)(end + 2 - at) : strlen(at));
        } else if (at[0] == '\r') {
            at[0] = '\n';
        }
    }
    return code;
}

/* What follows "#version" on its line, which must be the first; empty if there is none. */
static char *version_of(const char *code)
{
    code += strspn(code, " \t\n\v\f");
    if (*code == '#') {
        code += 1 + strspn(code + 1, " \t");
        if (strncmp(code, "version", 7) == 0) {
            return cli_format("%.*s", (int)strcspn(code + 7, "\n"), code + 7);
        }
    }
    return cli_format("%s", "");
}

/* How the vertex shader declares `uv`. */
typedef struct varying {
    int location; /* -1: none */
    const char *qualifiers;
    const char *type;
} varying;

static char *write_vertex(const char *fragment, varying uv)
{
    /* Those that the declaration of `uv` may depend on. */
    static const char *const extensions[] = {"GL_ARB_separate_shader_objects",
                                             "GL_EXT_separate_shader_objects",
                                             "GL_NV_shader_noperspective_interpolation"};
    char *code = without_comments(fragment);
    char *version = version_of(code);
    char directives[CLI_COUNT(extensions) * 80] = "";
    for (size_t i = 0; i < CLI_COUNT(extensions); i++) {
        const size_t used = strlen(directives);
        if (strstr(code, extensions[i]) != NULL) {
            (void)snprintf(directives + used, sizeof(directives) - used, "#extension %s : enable\n",
                           extensions[i]);
        }
    }
    char layout[40] = "";
    if (uv.location >= 0) {
        (void)snprintf(layout, sizeof(layout), "layout(location = %d) ", uv.location);
    }
    const bool modern = strtol(version, NULL, 10) >= 130;
    const char *input = modern ? "in" : "attribute";
    char *vertex = cli_format("%s%s\n%s"
                              "%s vec2 quad_position;\n"
                              "%s vec2 quad_uv;\n"
                              "%s%s%s %s uv;\n"
                              "void main()\n"
                              "{\n"
                              "    uv.xy = quad_uv;\n"
                              "    gl_Position = vec4(quad_position, 0.0, 1.0);\n"
                              "}\n",
                              version[0] != '\0' ? "#version" : "", version, directives, input,
                              input, layout, uv.qualifiers, modern ? "out" : "varying", uv.type);
    free(version);
    free(code);
    return vertex;
}

char *glsl_plain_vertex(const char *fragment)
{
    return write_vertex(fragment, (varying){-1, "", "vec2"});
}

static GLuint compile(GLenum stage, const char *source)
{
    const GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    return shader;
}

static bool is_compiled(GLuint shader)
{
    GLint compiled = GL_FALSE;
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    return compiled == GL_TRUE;
}

static GLuint link_program(GLuint vertex, GLuint fragment)
{
    const GLuint program = glCreateProgram();
    glAttachShader(program, vertex);
    glAttachShader(program, fragment);
    for (const ab_location *attribute = glsl_attributes; attribute->name != NULL; attribute++) {
        glBindAttribLocation(program, attribute->location, attribute->name);
    }
    glLinkProgram(program);
    return program;
}

static bool links(const char *source, GLuint fragment, varying uv)
{
    char *text = write_vertex(source, uv);
    const GLuint vertex = compile(GL_VERTEX_SHADER, text);
    const GLuint program = link_program(vertex, fragment);
    GLint linked = GL_FALSE;
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    glDeleteProgram(program);
    glDeleteShader(vertex);
    free(text);
    return linked == GL_TRUE;
}

/* Whether the fragment shader takes `uv` from a location, and if so with which qualifiers. */
static bool match_at(const char *source, GLuint fragment, varying *uv)
{
    static const char *const qualifiers[] = {"",
                                             "flat ",
                                             "noperspective ",
                                             "centroid ",
                                             "flat centroid ",
                                             "noperspective centroid ",
                                             "invariant ",
                                             "invariant flat ",
                                             "invariant noperspective ",
                                             "invariant centroid ",
                                             "invariant flat centroid ",
                                             "invariant noperspective centroid "};
    for (size_t i = 0; i < CLI_COUNT(qualifiers); i++) {
        uv->qualifiers = qualifiers[i];
        if (links(source, fragment, *uv)) {
            /* Mesa also links an input that no output matches. Only a match minds the type. */
            return !links(source, fragment, (varying){uv->location, uv->qualifiers, "vec3"});
        }
    }
    return false;
}

/* Both stages must give `uv` the same location and qualifiers. Macros and #if may hide those from
 * anything but a preprocessor, so the driver is asked which declaration links. */
char *glsl_vertex_for(const char *fragment)
{
    const GLuint shader = compile(GL_FRAGMENT_SHADER, fragment);
    const int last = strstr(fragment, "location") != NULL ? MAX_LOCATION : -1;
    char *vertex = NULL;
    for (int location = -1; is_compiled(shader) && vertex == NULL && location <= last; location++) {
        varying uv = {.location = location, .type = "vec2"};
        vertex = match_at(fragment, shader, &uv) ? write_vertex(fragment, uv) : NULL;
    }
    glDeleteShader(shader);
    return vertex != NULL ? vertex : glsl_plain_vertex(fragment);
}

bool glsl_wants_compatibility(const char *source)
{
    char *code = without_comments(source);
    char *version = version_of(code);
    const bool wants = strstr(version, "compatibility") != NULL;
    free(version);
    free(code);
    return wants;
}

uint32_t glsl_link_plain(const ab_context_info *info)
{
    char *fragment = glsl_plain_fragment(info, 1);
    char *vertex = glsl_plain_vertex(fragment);
    const GLuint shaders[] = {compile(GL_VERTEX_SHADER, vertex),
                              compile(GL_FRAGMENT_SHADER, fragment)};
    const GLuint program = link_program(shaders[0], shaders[1]);
    glDeleteShader(shaders[0]);
    glDeleteShader(shaders[1]);
    free(vertex);
    free(fragment);
    return program;
}

/* GLSL is ASCII outside its comments. A no-break or zero-width space from a web page becomes a
 * plain one. Any other character becomes an @, whose place every compiler can report. */
static char to_ascii(uint32_t code)
{
    const bool space = code == 0xA0 || (code >= 0x2000 && code <= 0x200B) || code == 0x202F ||
                       code == 0x3000 || code == 0xFEFF;
    return (char)(code < 0x80 ? code : space ? ' ' : '@');
}

/* A byte that starts no character of two or three bytes stands for itself, as in CP1252. */
static void narrow_utf8(cli_bytes *bytes)
{
    const uint8_t *at = (const uint8_t *)bytes->data;
    const uint8_t *end = at + bytes->size;
    size_t length = 0;
    while (at < end) {
        uint32_t code = *at++;
        if ((code & 0xE0U) == 0xC0 && code >= 0xC2 && (at[0] & 0xC0U) == 0x80) {
            code = (code & 0x1FU) << 6 | (*at++ & 0x3FU);
        } else if ((code & 0xF0U) == 0xE0 && code != 0xE0 && (at[0] & 0xC0U) == 0x80 &&
                   (at[1] & 0xC0U) == 0x80) {
            code = (code & 0x0FU) << 12 | (at[0] & 0x3FU) << 6 | (at[1] & 0x3FU);
            at += 2;
        }
        if (code != 0xFEFF || length > 0) {
            bytes->data[length++] = to_ascii(code);
        }
    }
    bytes->data[length] = '\0';
    bytes->size = length;
}

static void narrow_utf16(cli_bytes *bytes, bool big_endian)
{
    const uint8_t *units = (const uint8_t *)bytes->data;
    size_t length = 0;
    for (size_t at = 2; at + 1 < bytes->size; at += 2) {
        const uint8_t high = units[at + !big_endian];
        const uint8_t low = units[at + big_endian];
        bytes->data[length++] = to_ascii((uint32_t)high << 8 | low);
    }
    bytes->data[length] = '\0';
    bytes->size = length;
}

cli_status glsl_read(const char *path, char **source)
{
    cli_bytes bytes;
    ab_error error;
    if (!cli_read_file(path, MAX_SOURCE_SIZE, &bytes, &error)) {
        return CLI_FAIL_WITH(path, &error);
    }
    if (strncmp(bytes.data, "\xFF\xFE", 2) == 0 || strncmp(bytes.data, "\xFE\xFF", 2) == 0) {
        narrow_utf16(&bytes, bytes.data[0] == '\xFE');
    } else {
        narrow_utf8(&bytes);
    }
    if (bytes.size == 0 || strlen(bytes.data) != bytes.size) {
        free(bytes.data);
        return CLI_FAIL(path, "%s",
                        bytes.size == 0 ? "the file is empty"
                                        : "not GLSL text: it holds a zero byte; save it as UTF-8");
    }
    *source = bytes.data;
    return CLI_DONE;
}

/* Skips "error:" or "warning:" in either case, and tells which it was. */
static const char *skip_severity(const char *text, const char **severity)
{
    static const char *const names[] = {"error", "warning", "preprocessor error"};
    text += strspn(text, " :");
    for (size_t i = 0; i < CLI_COUNT(names); i++) {
        const size_t length = strlen(names[i]);
        if (strncasecmp(text, names[i], length) == 0 && strchr(" :", text[length]) != NULL) {
            *severity = i == 1 ? "warning" : "error";
            return text + length + strspn(text + length, " :");
        }
    }
    return text;
}

/* Skips a place as Mesa ("0:3(5)"), ANGLE and most phones ("0:3") or NVIDIA ("0(3)") write it. */
static const char *skip_place(const char *text, uint32_t *line, uint32_t *column)
{
    const size_t digits = strspn(text, "0123456789");
    const char opener = text[digits];
    if (digits == 0 || (opener != ':' && opener != '(') || !isdigit((uint8_t)text[digits + 1])) {
        return text;
    }
    char *end = NULL;
    *line = (uint32_t)strtoul(text + digits + 1, &end, 10);
    if (*end == '(') {
        *column = (uint32_t)strtoul(end + 1, &end, 10);
    }
    return end + (*end == ')');
}

void glsl_report_log(const char *path, const char *log)
{
    char *copy = cli_format("%s", log);
    char *rest = NULL;
    for (const char *text = strtok_r(copy, "\r\n", &rest); text != NULL;
         text = strtok_r(NULL, "\r\n", &rest)) {
        const char *severity = "error";
        uint32_t line = 0;
        uint32_t column = 0;
        text = skip_place(skip_severity(text, &severity), &line, &column);
        text = skip_severity(text, &severity);
        if (*text != '\0') {
            cli_report(path, line, column, severity, "%s", text);
        }
    }
    free(copy);
}
