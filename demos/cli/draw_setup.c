#include "demos/cli/draw_setup.h"

#include "demos/cli/glsl.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    PASS_COLOUR_ATTRIBUTE = 2 /* ab_pass_source's a_color; its others are the canvas's */
};

static cli_status read_state(const char *text, draw_setup *self)
{
    ab_error error;
    const ab_result result = ab_state_parse(text != NULL ? text : "", &self->state, &error);
    cli_report_error("--state", &error);
    return result == AB_OK ? CLI_DONE : CLI_FAILED;
}

static bool has_state(const ab_pass *pass)
{
    return pass->kind != AB_PASS_USE && pass->kind != AB_PASS_GRAB;
}

static cli_status find_pass(const cli_arguments *arguments, const ab_subshader *subshader,
                            draw_setup *self)
{
    const char *wanted = cli_has(arguments, "--pass") ? cli_value(arguments, "--pass") : "0";
    if (wanted[strspn(wanted, "-0123456789")] != '\0') {
        for (size_t i = 0; i < subshader->pass_count; i++) {
            if (strcasecmp(subshader->passes[i]->name, wanted) == 0) {
                self->pass = subshader->passes[i];
                return CLI_DONE;
            }
        }
        return CLI_FAIL(self->shader_path, "the SubShader has no pass named '%s'", wanted);
    }
    int index = 0;
    CLI_TRY(cli_integer(arguments, "--pass", 0, INT_MAX, &index));
    if ((size_t)index >= subshader->pass_count) {
        return CLI_FAIL(self->shader_path, "there is no pass %d: the SubShader has %zu, from 0",
                        index, subshader->pass_count);
    }
    self->pass = subshader->passes[index];
    return CLI_DONE;
}

static cli_status choose_pass(const cli_arguments *arguments, draw_setup *self)
{
    const ab_resolved *resolved = self->shader.resolved;
    int index = 0;
    CLI_TRY(cli_integer(arguments, "--subshader", 0, INT_MAX, &index));
    if ((size_t)index >= resolved->subshader_count) {
        return CLI_FAIL(self->shader_path, "there is no SubShader %d: the shader has %zu, from 0",
                        index, resolved->subshader_count);
    }
    CLI_TRY(find_pass(arguments, resolved->subshaders[index], self));
    if (!has_state(self->pass)) {
        cli_report(self->shader_path, self->pass->line, 0, "error",
                   "a %s has no state to draw with; choose another with --pass",
                   self->pass->kind == AB_PASS_USE ? "UsePass" : "GrabPass");
        return CLI_FAILED;
    }
    if (!self->pass->enabled) {
        cli_report(self->shader_path, self->pass->line, 0, "note",
                   "drawing this pass although the material turns it off; --pass chooses another");
    }
    self->state = self->pass->state;
    self->alpha_test = self->pass->alpha_test;
    self->alpha_cutoff = self->pass->alpha_cutoff;
    return CLI_DONE;
}

static cli_status read_shader(const cli_arguments *arguments, draw_setup *self)
{
    CLI_TRY(inspect_values_load(arguments, &self->values));
    ab_error error;
    if (!inspect_shader_load(self->shader_path, &self->values, &self->shader, &error)) {
        return CLI_FAIL_WITH(self->shader_path, &error);
    }
    inspect_report_warnings(self->shader_path, self->shader.resolved);
    return choose_pass(arguments, self);
}

static cli_status read_cutoff(const cli_arguments *arguments, draw_setup *self)
{
    const char *text = cli_value(arguments, "--alpha-cutoff");
    if (text == NULL) {
        return CLI_DONE;
    }
    char *end = NULL;
    self->alpha_test = true;
    self->alpha_cutoff = strtof(text, &end);
    if (end == text || *end != '\0' || !(self->alpha_cutoff >= 0 && self->alpha_cutoff <= 1)) {
        return CLI_WRONG_USAGE(arguments, "--alpha-cutoff takes a number from 0 to 1, not '%s'",
                               text);
    }
    return CLI_DONE;
}

cli_status draw_setup_read(const cli_arguments *arguments, draw_setup *self)
{
    self->allow_approximation = cli_has(arguments, "--allow-approximation");
    self->shader_path = cli_value(arguments, "--shader");
    self->fragment_path = cli_value(arguments, "--fragment");
    self->formula_path = cli_value(arguments, "--formula");
    self->define_fetch_macro = cli_has(arguments, "--define-fetch-macro");
    CLI_TRY(self->shader_path != NULL ? read_shader(arguments, self)
                                      : read_state(cli_value(arguments, "--state"), self));
    CLI_TRY(read_cutoff(arguments, self));
    CLI_TRY(self->formula_path != NULL ? glsl_read(self->formula_path, &self->formula) : CLI_DONE);
    return self->fragment_path != NULL ? glsl_read(self->fragment_path, &self->fragment) : CLI_DONE;
}

/* Gets the pass's own GLSL, or says what is drawn in its place. */
static cli_status write_pass_source(draw_setup *self, const canvas *target)
{
    const ab_pass *pass = self->pass;
    const bool hlsl = pass->language == AB_LANGUAGE_HLSL;
    if (hlsl || pass->state_only || self->fragment != NULL) {
        cli_report(self->shader_path, pass->line, 0, "note", "%sdrawing %s with the pass's state",
                   hlsl ? "Cg and HLSL are not compiled; " : "",
                   self->fragment != NULL ? self->fragment_path : "the plain texture");
        return CLI_DONE;
    }
    const ab_pass_source_desc desc = {.pass = pass,
                                      .glsl = target->gpu->info->glsl,
                                      .es = target->gpu->info->es,
                                      .targets = (uint32_t)target->target_count};
    ab_error error;
    const ab_result result = ab_pass_source_create(&desc, &self->pass_source, &error);
    cli_report_error(self->shader_path, &error);
    return result == AB_OK ? CLI_DONE : CLI_FAILED;
}

/* The log's first line alone: the error has its place, and the rest tend to follow from it. */
static cli_status report_formula(const draw_setup *self, const ab_error *error)
{
    cli_report(self->formula_path, error->line, error->column, "error", "%.*s",
               (int)strcspn(error->message, "\n"), error->message);
    return CLI_FAILED;
}

static cli_status report_refusal(const draw_setup *self, const device *gpu, const ab_error *error)
{
    const char *path = self->pass_source != NULL ? self->shader_path : self->fragment_path;
    if (error->result == AB_ERROR_COMPILE &&
        strstr(error->message, "the formula") == error->message) {
        return report_formula(self, error);
    }
    if (error->result == AB_ERROR_COMPILE || error->result == AB_ERROR_LINK) {
        glsl_report_log(path, gpu->error_log != NULL ? gpu->error_log : error->message);
        return CLI_FAILED;
    }
    return CLI_FAIL_WITH(error->result == AB_ERROR_UNSUPPORTED_SHADER ? path : NULL, error);
}

static cli_status create_pipeline(const draw_setup *self, const canvas *target,
                                  ab_pipeline **pipeline)
{
    char *plain = glsl_plain_fragment(target->gpu->info, target->target_count);
    const char *fragment = self->fragment != NULL ? self->fragment : plain;
    char *vertex = self->fragment != NULL ? glsl_vertex_for(fragment) : glsl_plain_vertex(plain);
    const ab_pass_source *own = self->pass_source;
    const ab_pipeline_desc desc = {.state = &self->state,
                                   .vertex = own != NULL ? own->vertex : vertex,
                                   .fragment = own != NULL ? own->fragment : fragment,
                                   .attributes = own != NULL ? own->attributes : glsl_attributes,
                                   .alpha_test = self->alpha_test,
                                   .alpha_cutoff = self->alpha_cutoff,
                                   .allow_approximation = self->allow_approximation,
                                   .formula = self->formula,
                                   .define_fetch_macro = self->define_fetch_macro};
    ab_error error;
    const ab_result result = ab_pipeline_create(target->gpu->context, &desc, pipeline, &error);
    free(vertex);
    free(plain);
    return result == AB_OK ? CLI_DONE : report_refusal(self, target->gpu, &error);
}

/* The source stands for _MainTex or, where the pass does not sample that, for its first texture. */
static const ab_pass_uniform *find_main_texture(const draw_setup *self)
{
    const ab_pass_uniform *found = NULL;
    for (size_t i = 0; i < self->pass_source->uniform_count; i++) {
        const ab_pass_uniform *uniform = self->pass_source->uniforms[i];
        const ab_property *property = self->shader.resolved->properties[uniform->property];
        const bool flat = uniform->unit >= 0 && property->type != AB_PROPERTY_OTHER_TEXTURE;
        if (flat && (found == NULL || strcmp(property->name, "_MainTex") == 0)) {
            found = uniform;
        }
    }
    return found;
}

static void bind_default_texture(const ab_property *property)
{
    uint8_t pixel[4];
    for (int channel = 0; channel < 4; channel++) {
        pixel[channel] = (uint8_t)(property->texture_color[channel] * 255 + 0.5F);
    }
    GLuint texture = 0;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
}

static void bind_pass_textures(const draw_setup *self, const canvas *target)
{
    const ab_context_info *info = target->gpu->info;
    const ab_pass_uniform *main_texture = find_main_texture(self);
    for (size_t i = 0; i < self->pass_source->uniform_count; i++) {
        const ab_pass_uniform *uniform = self->pass_source->uniforms[i];
        if (uniform->unit < 0) {
            continue;
        }
        glActiveTexture(GL_TEXTURE0 + (GLenum)uniform->unit);
        if (uniform != main_texture) {
            bind_default_texture(self->shader.resolved->properties[uniform->property]);
            continue;
        }
        glBindTexture(GL_TEXTURE_2D, target->source);
        /* Unity's textures repeat, which shows where a material tiles them. */
        if (!info->es || info->major >= 3 || GLAD_GL_OES_texture_npot) {
            glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_REPEAT);
            glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_REPEAT);
        }
    }
    glActiveTexture(GL_TEXTURE0);
}

static cli_status give_pass_inputs(const draw_setup *self, const canvas *target, GLuint program)
{
    static const GLfloat identity[16] = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};
    ab_error error;
    if (ab_set_pass_uniforms(target->gpu->context, self->pass_source, self->shader.resolved,
                             &error) != AB_OK) {
        return CLI_FAIL_WITH(self->shader_path, &error);
    }
    glUniformMatrix4fv(glGetUniformLocation(program, "u_transform"), 1, GL_FALSE, identity);
    glVertexAttrib4f(PASS_COLOUR_ATTRIBUTE, 1, 1, 1, 1);
    bind_pass_textures(self, target);
    return CLI_DONE;
}

cli_status draw_setup_bind(draw_setup *self, const canvas *target, ab_pipeline **pipeline)
{
    CLI_TRY(self->pass != NULL ? write_pass_source(self, target) : CLI_DONE);
    CLI_TRY(create_pipeline(self, target, pipeline));
    ab_bind(target->gpu->context, *pipeline);
    const GLuint program = ab_pipeline_program(*pipeline);
    if (self->pass_source != NULL) {
        return give_pass_inputs(self, target, program);
    }
    glUniform1i(glGetUniformLocation(program, "tex"), 0); /* even with layout(binding) */
    return CLI_DONE;
}

void draw_setup_release(draw_setup *self)
{
    ab_pass_source_destroy(self->pass_source);
    inspect_shader_free(&self->shader);
    inspect_values_free(&self->values);
    free(self->fragment);
    free(self->formula);
}
