/* Gives each token its symbol and its place among directives, branches and parentheses. */
#include "fallback/shader/tokens.h"

#include "fallback/shader/source.h"

/* Offsets and the hash table's size must fit 32 bits. */
#define LONGEST_SOURCE (UINT32_C(1) << 29)

typedef struct nesting {
    uint32_t parent;
    uint32_t argument;
} nesting;

typedef struct scanner {
    ab_glsl *glsl;
    char *free_names;
    uint32_t branch;
    uint32_t skipping; /* the `#if 0` that is open */
    nesting code;
} scanner;

bool ab_is_among(const char *name, const char *words)
{
    while (*words != '\0') {
        const size_t length = strcspn(words, " *");
        if (strncmp(name, words, length) == 0 && (words[length] == '*' || name[length] == '\0')) {
            return true;
        }
        words += length;
        words += strspn(words, " *");
    }
    return false;
}

static uint32_t *find_slot(const ab_glsl *glsl, const char *name)
{
    uint32_t hash = 2166136261U; /* FNV-1a */
    for (const char *at = name; *at != '\0'; at++) {
        hash = (hash ^ (unsigned char)*at) * 16777619U;
    }
    for (;; hash++) {
        uint32_t *slot = &glsl->slots[hash % glsl->slot_count];
        if (*slot == 0 || strcmp(glsl->symbols[*slot].name, name) == 0) {
            return slot;
        }
    }
}

ab_symbol *ab_glsl_find(const ab_glsl *glsl, const char *name)
{
    return &glsl->symbols[*find_slot(glsl, name)];
}

static void intern(scanner *scan, uint32_t at)
{
    ab_glsl *glsl = scan->glsl;
    ab_glsl_token *token = &glsl->tokens[at];
    const size_t length =
        ab_glsl_spell(glsl->source, token, scan->free_names, token->end - token->start + 1);
    uint32_t *slot = find_slot(glsl, scan->free_names);
    if (*slot == 0) {
        *slot = glsl->symbol_count++;
        glsl->symbols[*slot] = (ab_symbol){.name = scan->free_names, .first_use = at};
        scan->free_names += length + 1;
    } else {
        glsl->tokens[glsl->symbols[*slot].last_use].next_use = at;
    }
    glsl->symbols[*slot].last_use = at;
    token->symbol = *slot;
}

static void nest(ab_glsl_token *tokens, uint32_t at, nesting *open)
{
    ab_glsl_token *token = &tokens[at];
    if (token->kind == ')' && open->parent != 0) {
        token->partner = open->parent;
        tokens[open->parent].partner = at;
        *open = (nesting){tokens[open->parent].parent, tokens[open->parent].argument};
    }
    token->parent = open->parent;
    token->argument = open->argument;
    if (token->kind == '(') {
        *open = (nesting){at, 0};
    } else if (token->kind == ',') {
        open->argument++;
    }
}

static uint32_t parameter_number(const ab_glsl_token *tokens, uint32_t name, uint32_t body,
                                 uint32_t at)
{
    for (uint32_t head = name + 2; head < body; head += 2) {
        if (tokens[at].symbol != 0 && tokens[head].symbol == tokens[at].symbol) {
            return (head - name) / 2;
        }
    }
    return 0;
}

static void read_definition(ab_glsl *glsl, uint32_t name, uint32_t end)
{
    ab_glsl_token *tokens = glsl->tokens;
    ab_symbol *macro = ab_glsl_symbol(glsl, name);
    macro->definitions++;

    uint32_t body = name + 1;
    const char next = glsl->source[tokens[name].end];
    if (tokens[body].kind == '(' && (next == '(' || next == '\\')) {
        macro->takes_arguments = true;
        while (body < end && tokens[body - 1].kind != ')') {
            body++;
        }
    }
    nesting open = {0};
    for (uint32_t at = body; at < end; at++) {
        tokens[at].place = AB_PLACE_BODY;
        tokens[at].parameter = parameter_number(tokens, name, body, at);
        nest(tokens, at, &open);
    }
}

static uint32_t directive_kind(const ab_glsl *glsl, uint32_t at)
{
    static const struct {
        char words[16];
        uint32_t kind;
    } kinds[] = {
        {"if ifdef ifndef", AB_GLSL_IF},  {"else elif", AB_GLSL_ELSE},  {"endif", AB_GLSL_ENDIF},
        {"extension", AB_GLSL_EXTENSION}, {"version", AB_GLSL_VERSION}, {"line", AB_GLSL_LINE},
    };
    if (ab_glsl_is(glsl, at + 1, "define") && glsl->tokens[at + 2].kind == AB_GLSL_NAME) {
        return AB_GLSL_DEFINE;
    }
    for (size_t i = 0; i < AB_COUNT(kinds); i++) {
        if (ab_is_among(ab_glsl_symbol(glsl, at + 1)->name, kinds[i].words)) {
            return kinds[i].kind;
        }
    }
    return AB_GLSL_OTHER_DIRECTIVE;
}

/* `#if 0` often holds prose, whose parentheses need not balance. */
static bool is_if_zero(const ab_glsl *glsl, uint32_t at)
{
    uint32_t value = 0;
    return ab_glsl_integer(glsl->source, &glsl->tokens[at + 2], &value) && value == 0 &&
           glsl->tokens[at + 3].kind == AB_GLSL_LINE_END;
}

/* Each branch starts inside the parentheses that its #if was in. */
static void follow_branches(scanner *scan, uint32_t at)
{
    ab_glsl_token *tokens = scan->glsl->tokens;
    ab_glsl_token *token = &tokens[at];
    if (token->kind == AB_GLSL_IF) {
        token->parent = scan->code.parent;
        token->argument = scan->code.argument;
        scan->branch = at;
        if (scan->skipping == 0 && is_if_zero(scan->glsl, at)) {
            scan->skipping = at;
        }
        return;
    }
    const uint32_t ended = scan->branch;
    if (ended == 0) {
        token->kind = AB_GLSL_OTHER_DIRECTIVE;
        return;
    }
    token->partner = tokens[ended].kind == AB_GLSL_IF ? ended : tokens[ended].partner;
    ab_glsl_token *opening = &tokens[token->partner];
    token->branch = opening->branch;
    if (ended == scan->skipping) {
        scan->skipping = 0;
    }
    if (token->kind == AB_GLSL_ELSE) {
        scan->code = (nesting){opening->parent, opening->argument};
    }
    if (token->kind == AB_GLSL_ENDIF) {
        opening->partner = at;
    }
    scan->branch = token->kind == AB_GLSL_ELSE ? at : opening->branch;
}

/* Returns the directive's last token. */
static uint32_t read_directive(scanner *scan, uint32_t first)
{
    ab_glsl_token *tokens = scan->glsl->tokens;
    uint32_t end = first;
    for (;; end++) {
        tokens[end].directive = first;
        tokens[end].branch = scan->branch;
        if (tokens[end].kind == AB_GLSL_LINE_END) {
            break;
        }
    }
    const uint32_t kind = directive_kind(scan->glsl, first);
    if (kind == AB_GLSL_IF || kind == AB_GLSL_ELSE || kind == AB_GLSL_ENDIF) {
        tokens[first].kind = kind;
        follow_branches(scan, first);
    } else if (scan->skipping == 0) {
        tokens[first].kind = kind;
        if (kind == AB_GLSL_DEFINE) {
            read_definition(scan->glsl, first + 2, end);
        }
    }
    return end;
}

static void read_code(scanner *scan, uint32_t at)
{
    const ab_glsl *glsl = scan->glsl;
    ab_glsl_token *token = &glsl->tokens[at];
    token->place = AB_PLACE_CODE;
    token->branch = scan->branch;

    /* Branches may leave a ( open, but only a macro's arguments can hold a brace. */
    const uint32_t parent = scan->code.parent;
    if ((token->kind == '{' || token->kind == '}') && parent != 0 &&
        !ab_glsl_symbol(glsl, parent - 1)->takes_arguments) {
        scan->code = (nesting){0};
    }
    nest(glsl->tokens, at, &scan->code);
}

static bool allocate(ab_glsl *glsl, size_t length)
{
    ab_glsl_lexer lexer = {.source = glsl->source};
    uint32_t names = 0;
    glsl->count = 1;
    for (uint32_t kind = 0; (kind = ab_glsl_lexer_next(&lexer).kind) != AB_GLSL_NONE;
         glsl->count++) {
        names += kind == AB_GLSL_NAME;
    }
    glsl->slot_count = 2 * names + 1;

    /* Spare tokens let a reader look a few ahead without a check. */
    glsl->tokens = ab_allocate(glsl->heap, glsl->count + 4, sizeof *glsl->tokens);
    glsl->symbols = ab_allocate(glsl->heap, names + 1, sizeof *glsl->symbols);
    glsl->slots = ab_allocate(glsl->heap, glsl->slot_count, sizeof *glsl->slots);
    glsl->names = ab_allocate(glsl->heap, length + names + 1, 1);
    return glsl->tokens != NULL && glsl->symbols != NULL && glsl->slots != NULL &&
           glsl->names != NULL;
}

bool ab_glsl_scan(const ab_heap *heap, const char *source, ab_glsl *glsl)
{
    *glsl = (ab_glsl){.heap = heap, .source = ab_shader_skip_mark(source), .symbol_count = 1};
    const size_t length = strlen(glsl->source);
    if (length > LONGEST_SOURCE || !allocate(glsl, length)) {
        ab_glsl_release(glsl);
        return false;
    }
    glsl->symbols[0].name = "";

    scanner scan = {.glsl = glsl, .free_names = glsl->names};
    ab_glsl_lexer lexer = {.source = glsl->source, .line = 1};
    for (uint32_t at = 1; at <= glsl->count; at++) {
        glsl->tokens[at] = ab_glsl_lexer_next(&lexer);
        if (glsl->tokens[at].kind == AB_GLSL_NAME) {
            intern(&scan, at);
        }
    }
    for (uint32_t at = 1; at < glsl->count; at++) {
        if (glsl->tokens[at].kind == AB_GLSL_OTHER_DIRECTIVE) {
            at = read_directive(&scan, at);
        } else if (scan.skipping == 0) {
            read_code(&scan, at);
        }
    }
    return true;
}

void ab_glsl_release(ab_glsl *glsl)
{
    ab_release(glsl->heap, glsl->tokens);
    ab_release(glsl->heap, glsl->symbols);
    ab_release(glsl->heap, glsl->slots);
    ab_release(glsl->heap, glsl->names);
    *glsl = (ab_glsl){.heap = glsl->heap};
}

uint32_t ab_glsl_after(const ab_glsl *glsl, uint32_t origin, uint32_t at)
{
    const ab_glsl_token *tokens = glsl->tokens;
    if (tokens[at].place != AB_PLACE_CODE) {
        return tokens[at].place == AB_PLACE_BODY && tokens[at + 1].place == AB_PLACE_BODY ? at + 1
                                                                                          : 0;
    }
    for (at++; at < glsl->count && tokens[at].place != AB_PLACE_CODE; at++) {
        if (tokens[at].kind == AB_GLSL_ELSE && tokens[at].partner < origin) {
            at = tokens[tokens[at].partner].partner;
            if (at == 0) {
                return 0;
            }
        }
    }
    return at < glsl->count ? at : 0;
}

uint32_t ab_glsl_before(const ab_glsl *glsl, uint32_t origin, uint32_t at)
{
    const ab_glsl_token *tokens = glsl->tokens;
    if (tokens[at].place != AB_PLACE_CODE) {
        return tokens[at].place == AB_PLACE_BODY && tokens[at - 1].place == AB_PLACE_BODY ? at - 1
                                                                                          : 0;
    }
    for (at--; at > 0 && tokens[at].place != AB_PLACE_CODE; at--) {
        if (tokens[at].kind == AB_GLSL_ELSE && tokens[tokens[at].partner].partner > origin) {
            at = tokens[at].partner;
        }
    }
    return at;
}

bool ab_glsl_is_certain(const ab_glsl *glsl, uint32_t at)
{
    const ab_glsl_token *tokens = glsl->tokens;
    if (tokens[at].place != AB_PLACE_CODE || tokens[at].branch != 0 ||
        ab_glsl_symbol(glsl, at)->definitions > 0) {
        return false;
    }
    for (uint32_t open = tokens[at].parent; open != 0; open = tokens[open].parent) {
        if (ab_glsl_symbol(glsl, open - 1)->definitions > 0) {
            return false;
        }
    }
    return true;
}
