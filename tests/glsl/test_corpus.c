/* Draws each shader of corpus/ on each route. Further arguments name the routes and the shaders,
 * by the start of their names: `test_glsl_corpus gl45 copy,cpu gl330`.
 *
 * A file's name begins with its version. It samples `tex` at `uv`, and its comments say the rest:
 *
 *   targets: rgba - u:g    the texel's channels that each target gets; - for none; u: and i: for
 *                          integers, the latter less 128
 *   second source: abgr    likewise
 *   state: ...             in place of PLAIN_STATE
 *   binds: a b             outputs, to be bound to locations in this order
 *   needs: ...             an extension
 *   discards:, depth:      the left half is discarded, or fails a depth test against 0.5
 *   saved with: ...        any of bom, crlf and no-final-newline, applied when the file is read
 *   vertex:                the same file is the vertex shader, with VERTEX defined */
#include "routes.h"

#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct words {
    char list[AB_MAX_TARGETS][64];
    int count;
} words;

typedef struct corpus_case {
    char name[96];
    const char *file;
    ab_route route;
} corpus_case;

/* The rest of the line after `// KEY:`, in a static buffer, or NULL. */
static const char *comment(const char *source, const char *key)
{
    static char line[128];
    snprintf(line, sizeof line, "// %s: ", key);
    const char *at = strstr(source, line);
    if (at == NULL) {
        return NULL;
    }
    at += strlen(line);
    snprintf(line, sizeof line, "%.*s", (int)strcspn(at, "\r\n"), at);
    return line;
}

static words comment_words(const char *source, const char *key)
{
    words found = {0};
    const char *line = comment(source, key);
    for (int used = 0; line != NULL && found.count < AB_MAX_TARGETS &&
                       sscanf(line, "%63s%n", found.list[found.count], &used) == 1;
         line += used) {
        found.count++;
    }
    return found;
}

static shader_text read_shader(const char *name)
{
    shader_text path = {0};
    shader_append(&path, "corpus/%s", name);
    shader_text plain = {0};
    FILE *file = fopen(path.text, "rb");
    if (file == NULL || fread(plain.text, 1, sizeof plain.text - 1, file) == 0) {
        fail_with("cannot read %s", path.text);
    }
    fclose(file);

    const char *saved = comment(plain.text, "saved with");
    if (saved == NULL) {
        return plain;
    }
    shader_text shader = {0};
    shader_append(&shader, "%s", strstr(saved, "bom") != NULL ? "\xEF\xBB\xBF" : "");
    for (const char *at = plain.text; *at != '\0'; at++) {
        if (at[1] != '\0' || strstr(saved, "no-final-newline") == NULL) {
            shader_append(&shader, *at == '\n' && strstr(saved, "crlf") ? "\r%c" : "%c", *at);
        }
    }
    return shader;
}

static int version_of(const char *file)
{
    return (int)strtol(file + 2, NULL, 10);
}

static format_id format_for(const char *swizzle)
{
    if (swizzle[1] == ':') {
        return swizzle[0] == 'i' ? FORMAT_RGBA8I : swizzle[3] ? FORMAT_RGBA8UI : FORMAT_R16UI;
    }
    static const format_id by_width[] = {FORMAT_R8, FORMAT_RG8, FORMAT_RGB8, FORMAT_RGBA8};
    return swizzle[0] == '-' ? FORMAT_RGBA8 : by_width[strlen(swizzle) - 1];
}

static pixel swizzle_texel(const pixel *texel, const char *swizzle)
{
    static const char channels[] = "rgba";
    const bool integer = swizzle[1] == ':';
    const char *letters = integer ? swizzle + 2 : swizzle;
    pixel source = {{0, 0, 0, 1}};
    for (int i = 0; letters[i] != '\0'; i++) {
        const double code = texel->channels[strchr(channels, letters[i]) - channels];
        source.channels[i] = !integer ? code / 255 : swizzle[0] == 'i' ? code - 128 : code;
    }
    return source;
}

static void expect_targets(const target *drawn, const char *source, const ab_state *state,
                           const pixel *texels, pixel *expected[])
{
    const words swizzles = comment_words(source, "targets");
    const words second = comment_words(source, "second source");
    const bool half = comment(source, "discards") != NULL || comment(source, "depth") != NULL;
    for (int slot = 0; slot < swizzles.count; slot++) {
        const reference_format *stored = &formats[drawn->desc.formats[slot]].stored;
        const bool written = swizzles.list[slot][0] != '-';
        for (int i = 0; i < PIXELS && written; i++) {
            const pixel color = swizzle_texel(&texels[i], swizzles.list[slot]);
            const pixel other = swizzle_texel(&texels[i], second.list[0]);
            if (!half || i % SIDE >= SIDE / 2) {
                reference_blend(state, slot, stored, color.channels, other.channels,
                                expected[slot][i].channels);
            }
        }
        const double steps = written ? reference_tolerance(&state->targets[slot], stored, 0) : 0;
        target_expect(drawn, slot, EVERY_SAMPLE, expected[slot],
                      (double[]){steps, steps, steps, steps}, swizzles.list[slot]);
        free(expected[slot]);
    }
}

static ab_pipeline *create_for(const corpus_case *self, const char *source, const ab_state *state)
{
    shader_text vertex = {0};
    if (comment(source, "vertex") != NULL) {
        const int first_line = (int)strcspn(source, "\n");
        shader_append(&vertex, "%.*s\n#define VERTEX%s", first_line, source, source + first_line);
    } else {
        shader_append(&vertex, "%s", vertex_shader_for(version_of(self->file), driver.es));
    }
    const words binds = comment_words(source, "binds");
    ab_location outputs[AB_MAX_TARGETS + 1] = {0};
    for (int i = 0; i < binds.count; i++) {
        outputs[i] = (ab_location){binds.list[i], i};
    }
    return create_pipeline((ab_pipeline_desc){.state = state,
                                              .vertex = vertex.text,
                                              .fragment = source,
                                              .outputs = binds.count > 0 ? outputs : NULL,
                                              .route = self->route});
}

static void start_depth_test(void)
{
    if (driver.es) {
        glClearDepthf(0.5F);
    } else {
        glClearDepth(0.5);
    }
    glClear(GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
}

static void the_shader_blends_as_the_reference_does(void **test)
{
    const corpus_case *self = *test;
    const shader_text shader = read_shader(self->file);
    const char *own_state = comment(shader.text, "state");
    const bool has_own = own_state != NULL;
    const ab_state state = parse_state(has_own ? own_state : PLAIN_STATE);

    const words swizzles = comment_words(shader.text, "targets");
    target_desc desc = {.count = swizzles.count};
    desc.depth_stencil = comment(shader.text, "depth") != NULL;
    for (int slot = 0; slot < swizzles.count; slot++) {
        desc.formats[slot] = format_for(swizzles.list[slot]);
    }
    glDisable(GL_DEPTH_TEST);
    pixel *before[AB_MAX_TARGETS];
    target drawn = create_filled_target(desc, before);

    pixel *texels = format_new_image(FORMAT_RGBA8, PIXELS, &(reference_random){11});
    glActiveTexture(GL_TEXTURE0);
    const GLuint texture = format_create_texture(FORMAT_RGBA8, SIDE, SIDE, texels);
    ab_pipeline *pipeline = create_for(self, shader.text, &state);
    if (desc.depth_stencil) {
        start_depth_test();
    }
    shader_bind_quad();
    draw_quad(pipeline, self->route);
    glDisable(GL_DEPTH_TEST);
    expect_targets(&drawn, shader.text, &state, texels, before);

    ab_pipeline_destroy(pipeline);
    glDeleteTextures(1, &texture);
    target_destroy(&drawn);
    free(texels);
}

static struct CMUnitTest make_test(corpus_case *self)
{
    const char *route = ab_route_name(self->route);
    snprintf(self->name, sizeof self->name, "%.64s on %s", self->file, route);
    return (struct CMUnitTest){
        .name = self->name,
        .test_func = the_shader_blends_as_the_reference_does,
        .initial_state = self,
    };
}

/* A target that the shader does not write is kept by a mask of its own, or by separate passes. */
static bool needs_passes(const char *source)
{
    const char *targets = comment(source, "targets");
    return strchr(targets, '-') != NULL && !driver_at_least(30, 32) &&
           !driver_has("GL_EXT_draw_buffers2 GL_EXT_draw_buffers_indexed");
}

static bool is_allowed(const char *file, ab_route route)
{
    const int version = version_of(file);
    if (version > driver.glsl || (version != 0 && (file[0] == 'e') != driver.es)) {
        return false;
    }
    const shader_text shader = read_shader(file);
    const char *needs = comment(shader.text, "needs");
    if (needs != NULL && !driver_has(needs)) {
        return false;
    }
    if (route >= AB_ROUTE_FETCH) {
        return route_exists(route);
    }
    /* A state of the shader's own is there to exercise the wrapper, and may have no native form. */
    return comment(shader.text, "state") == NULL &&
           route == (needs_passes(shader.text) ? AB_ROUTE_REWRITE : AB_ROUTE_NATIVE);
}

static bool is_chosen(const char *name, const char *starts)
{
    for (const char *at = starts; at != NULL; at = strchr(at, ',')) {
        at += *at == ',';
        if (strncmp(name, at, strcspn(at, ",")) == 0) {
            return true;
        }
    }
    return false;
}

int main(int argc, char **argv)
{
    static corpus_case cases[512];
    static struct CMUnitTest tests[512];
    driver_start(argc, argv);

    struct dirent **files = NULL;
    const int file_count = scandir("corpus", &files, NULL, alphasort);
    size_t count = 0;
    for (int i = 0; i < file_count; i++) {
        const char *file = files[i]->d_name;
        if (strstr(file, ".frag") == NULL || !is_chosen(file, argc > 3 ? argv[3] : "")) {
            continue;
        }
        for (ab_route route = AB_ROUTE_NATIVE; route <= AB_ROUTE_CPU && count < 512; route++) {
            if (is_chosen(ab_route_name(route), argc > 2 ? argv[2] : "") &&
                is_allowed(file, route)) {
                cases[count] = (corpus_case){.file = file, .route = route};
                tests[count] = make_test(&cases[count]);
                count++;
            }
        }
    }
    const int failed = _cmocka_run_group_tests("corpus", tests, count, routes_start, routes_stop);
    for (int i = 0; i < file_count; i++) {
        free(files[i]);
    }
    free(files);
    driver_stop();
    return failed > 0 || count == 0;
}
