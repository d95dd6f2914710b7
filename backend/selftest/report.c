#include "backend/selftest/report.h"

#include <stdio.h>

typedef struct owned_report {
    ab_selftest_report report; /* first, so that one pointer serves for both */
    ab_heap heap;
} owned_report;

void ab_results_start(ab_results *results, const ab_heap *heap)
{
    const ab_finding_list empty = {{.heap = heap}, {.heap = heap}};
    *results = (ab_results){.heap = heap, .failures = empty, .faults = empty};
}

void ab_results_release(ab_results *results)
{
    ab_buffer_release(results->heap, &results->failures.text.buffer);
    ab_buffer_release(results->heap, &results->failures.json.buffer);
    ab_buffer_release(results->heap, &results->faults.text.buffer);
    ab_buffer_release(results->heap, &results->faults.json.buffer);
}

static const char *route_name(int route)
{
    return route == AB_ROUTE_IMAGE ? "image" : ab_route_name((ab_route)route);
}

/* A driver's strings and logs may hold any byte. */
static void append_ascii(ab_text *text, const char *string, bool json)
{
    for (const char *at = string; *at != '\0'; at++) {
        if (json && (*at == '"' || *at == '\\')) {
            ab_text_append(text, "\\");
        }
        ab_text_append_bytes(text, *at >= ' ' && *at <= '~' ? at : *at == '\n' ? " " : "?", 1);
    }
}

static void append_member(ab_text *json, const char *before, const char *name, const char *value)
{
    ab_text_format(json, "%s\"%s\": \"", before, name);
    append_ascii(json, value, true);
    ab_text_append(json, "\"");
}

static void append_text(ab_text *text, const ab_text *part)
{
    if (part->length > 0) {
        ab_text_append_bytes(text, part->buffer.data, part->length);
    }
    text->failed = text->failed || part->failed;
}

void ab_results_add(ab_results *results, ab_outcome outcome, int route, const ab_scene *scene,
                    const ab_state *state, const char *finding)
{
    results->counts[route][outcome]++;
    if (outcome == AB_OUTCOME_PASSED || outcome == AB_OUTCOME_SKIPPED) {
        return;
    }
    results->counts[route][AB_OUTCOME_SKIPPED] += outcome == AB_OUTCOME_DRIVER_FAULT;
    char commands[AB_STATE_TEXT_SIZE] = "";
    ab_state_print(state, commands, sizeof(commands), NULL);

    char message[AB_FINDING_SIZE + 32];
    (void)snprintf(message, sizeof(message), "%s%s%s",
                   scene->geometry != NULL ? scene->geometry->name : "",
                   scene->geometry != NULL ? ": " : "", finding);

    ab_finding_list *list = outcome == AB_OUTCOME_FAILED ? &results->failures : &results->faults;
    ab_text_format(&list->text, "  %s, on %s%s: %s\n    ", route_name(route),
                   scene->multisampled ? "multisampled " : "", scene->format->name, commands);
    append_ascii(&list->text, message, false);
    ab_text_append(&list->text, "\n");

    append_member(&list->json, list->json.length > 0 ? ", {" : "{", "route", route_name(route));
    append_member(&list->json, ", ", "state", commands);
    append_member(&list->json, ", ", "format", scene->format->name);
    ab_text_format(&list->json, ", \"multisampled\": %s", scene->multisampled ? "true" : "false");
    append_member(&list->json, ", ", "message", message);
    ab_text_append(&list->json, "}");
}

static unsigned total(const ab_results *results, ab_outcome outcome)
{
    unsigned sum = 0;
    for (int route = 0; route <= AB_ROUTE_IMAGE; route++) {
        sum += results->counts[route][outcome];
    }
    return sum;
}

static void write_driver_json(ab_text *json, const ab_context *context)
{
    const ab_context_info *info = ab_context_get_info(context);
    append_member(json, ", ", "anyblend", ab_version());
    append_member(json, ", ", "vendor", info->vendor);
    append_member(json, ", ", "renderer", info->renderer);
    append_member(json, ", ", "version", info->version);
    append_member(json, ", ", "fallback", ab_route_name(info->fallback));

    ab_text_append(json, ", \"capabilities\": {");
    const ab_capability *capability = NULL;
    for (size_t i = 0; (capability = ab_context_get_capability(context, i)) != NULL; i++) {
        ab_text_format(json, "%s\"%s\": %s", i > 0 ? ", " : "", capability->name,
                       capability->available ? "true" : "false");
    }
    ab_text_append(json, "}, \"quirks\": [");
    const char *separator = "";
    const ab_quirk *quirk = NULL;
    for (size_t i = 0; (quirk = ab_context_get_quirk(context, i)) != NULL; i++) {
        if (quirk->active) {
            ab_text_format(json, "%s\"%s\"", separator, quirk->name);
            separator = ", ";
        }
    }
    ab_text_append(json, "]");
}

static char *write_json(const ab_results *results, const ab_context *context, bool full,
                        bool complete)
{
    ab_text json = {.heap = results->heap};
    ab_text_format(&json, "{\"passed\": %u, \"failed\": %u, \"skipped\": %u, \"failures\": [",
                   total(results, AB_OUTCOME_PASSED), total(results, AB_OUTCOME_FAILED),
                   total(results, AB_OUTCOME_SKIPPED));
    append_text(&json, &results->failures.json);
    ab_text_append(&json, "], \"driver_faults\": [");
    append_text(&json, &results->faults.json);
    ab_text_format(&json, "], \"full\": %s, \"complete\": %s, \"routes\": {",
                   full ? "true" : "false", complete ? "true" : "false");
    for (int route = 0; route <= AB_ROUTE_IMAGE; route++) {
        const uint32_t *counts = results->counts[route];
        ab_text_format(&json, "%s\"%s\": {\"passed\": %u, \"failed\": %u, \"skipped\": %u}",
                       route > 0 ? ", " : "", route_name(route),
                       (unsigned)counts[AB_OUTCOME_PASSED], (unsigned)counts[AB_OUTCOME_FAILED],
                       (unsigned)counts[AB_OUTCOME_SKIPPED]);
    }
    ab_text_append(&json, "}");
    write_driver_json(&json, context);
    ab_text_append(&json, "}");
    return ab_text_finish(&json);
}

static void write_driver_text(ab_text *text, const ab_context *context)
{
    const ab_context_info *info = ab_context_get_info(context);
    const char *const lines[][2] = {{"Version:", info->version},
                                    {"Renderer:", info->renderer},
                                    {"Vendor:", info->vendor},
                                    {"Fallback:", ab_route_name(info->fallback)}};
    for (size_t i = 0; i < AB_COUNT(lines); i++) {
        ab_text_format(text, "%-14s", lines[i][0]);
        append_ascii(text, lines[i][1], false);
        ab_text_append(text, "\n");
    }
    ab_text_append(text, "Capabilities:");
    const ab_capability *capability = NULL;
    for (size_t i = 0; (capability = ab_context_get_capability(context, i)) != NULL; i++) {
        if (capability->available) {
            ab_text_format(text, " %s", capability->name);
        }
    }
    ab_text_append(text, "\nQuirks:      ");
    const size_t length = text->length;
    const ab_quirk *quirk = NULL;
    for (size_t i = 0; (quirk = ab_context_get_quirk(context, i)) != NULL; i++) {
        if (quirk->active) {
            ab_text_format(text, " %s", quirk->name);
        }
    }
    ab_text_append(text, text->length == length ? " none\n" : "\n");
}

static char *write_text(const ab_results *results, const ab_context *context, bool full,
                        bool complete)
{
    ab_text text = {.heap = results->heap};
    ab_text_format(&text, "anyblend %s self-test, %s\n", ab_version(), full ? "full" : "quick");
    write_driver_text(&text, context);
    ab_text_append(&text, "\nroute     passed  failed  skipped\n");
    for (int route = 0; route <= AB_ROUTE_IMAGE; route++) {
        const uint32_t *counts = results->counts[route];
        ab_text_format(&text, "%-8s%8u%8u%9u\n", route_name(route),
                       (unsigned)counts[AB_OUTCOME_PASSED], (unsigned)counts[AB_OUTCOME_FAILED],
                       (unsigned)counts[AB_OUTCOME_SKIPPED]);
    }
    if (total(results, AB_OUTCOME_DRIVER_FAULT) > 0) {
        ab_text_append(&text, "\nDriver faults, which anyblend routes around:\n");
        append_text(&text, &results->faults.text);
    }
    if (total(results, AB_OUTCOME_FAILED) > 0) {
        ab_text_append(&text, "\nFailures:\n");
        append_text(&text, &results->failures.text);
    }
    ab_text_format(&text, "\n%u passed, %u failed, %u skipped%s.\n",
                   total(results, AB_OUTCOME_PASSED), total(results, AB_OUTCOME_FAILED),
                   total(results, AB_OUTCOME_SKIPPED), complete ? "" : "; ended early");
    return ab_text_finish(&text);
}

ab_result ab_results_report(const ab_results *results, const ab_context *context, bool full,
                            bool complete, ab_selftest_report **report, ab_error *error)
{
    owned_report *owned = ab_allocate(results->heap, 1, sizeof(*owned));
    if (owned == NULL) {
        return AB_FAIL_MEMORY(error, "the self-test's report");
    }
    owned->heap = (ab_heap){.allocator = results->heap->allocator};
    owned->report = (ab_selftest_report){.passed = total(results, AB_OUTCOME_PASSED),
                                         .failed = total(results, AB_OUTCOME_FAILED),
                                         .skipped = total(results, AB_OUTCOME_SKIPPED),
                                         .driver_faults = total(results, AB_OUTCOME_DRIVER_FAULT),
                                         .complete = complete,
                                         .text = write_text(results, context, full, complete),
                                         .json = write_json(results, context, full, complete)};
    if (owned->report.text == NULL || owned->report.json == NULL) {
        ab_selftest_report_destroy(&owned->report);
        return AB_FAIL_MEMORY(error, "the self-test's report");
    }
    *report = &owned->report;
    return AB_OK;
}

void ab_selftest_report_destroy(ab_selftest_report *report)
{
    if (report != NULL) {
        const ab_heap heap = ((owned_report *)report)->heap;
        ab_release(&heap, (void *)report->text);
        ab_release(&heap, (void *)report->json);
        ab_release(&heap, report);
    }
}
