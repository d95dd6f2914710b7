#include "fallback/vertex/compilation.h"

enum {
    BLOCK_BYTES = 1 << 16,
    ALIGNMENT = 8
};

bool ab_word_in(const ab_word *word, const char *list)
{
    while (*list != '\0') {
        const char *text = word->text;
        for (; *text != '\0' && *text == *list; text++) {
            list++;
        }
        if ((*list == ' ' && *text == '\0') ||
            (*list == '*' && word->is_name && text != word->text)) {
            return true;
        }
        while (*list++ != ' ') {
        }
    }
    return false;
}

void ab_compilation_refuse(ab_compilation *compilation, const char *cause, const char *subject)
{
    if (!ab_compiling(compilation)) {
        return;
    }
    const char *mark = strstr(cause, "%s");
    const bool named = mark != NULL && subject != NULL;
    compilation->result =
        AB_FAIL_AT(compilation->error, AB_ERROR_UNSUPPORTED_SHADER, compilation->line, 0,
                   "%.*s%.80s%s", (int)(named ? (size_t)(mark - cause) : strlen(cause)), cause,
                   named ? subject : "", named ? mark + 2 : "");
}

void ab_compilation_lacks_memory(ab_compilation *compilation)
{
    if (ab_compiling(compilation)) {
        compilation->result = AB_FAIL_MEMORY(compilation->error, "reading the vertex shader");
    }
}

void *ab_compilation_take(ab_compilation *compilation, size_t count, size_t size)
{
    if (count > (AB_MAX_COMPILATION_BYTES - compilation->bytes) / size) {
        ab_compilation_refuse(compilation, "the shader is too large to analyse", NULL);
    }
    if (!ab_compiling(compilation)) {
        return NULL;
    }
    const size_t bytes = (count * size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (bytes >= compilation->room) {
        const size_t room = bytes > BLOCK_BYTES ? bytes : BLOCK_BYTES;
        char *block = ab_allocate(compilation->heap, 1, ALIGNMENT + room);
        if (block == NULL) {
            ab_compilation_lacks_memory(compilation);
            return NULL;
        }
        memcpy(block, &compilation->blocks, sizeof compilation->blocks);
        compilation->blocks = block;
        compilation->next = block + ALIGNMENT;
        compilation->room = room;
    }
    void *memory = compilation->next;
    compilation->next += bytes;
    compilation->room -= bytes;
    compilation->bytes += bytes;
    return memory;
}

void ab_compilation_release(ab_compilation *compilation)
{
    while (compilation->blocks != NULL) {
        void *block = compilation->blocks;
        memcpy(&compilation->blocks, block, sizeof compilation->blocks);
        ab_release(compilation->heap, block);
    }
}

static uint8_t precedence_of(const ab_word *word)
{
    static const char levels[][12] = {"|| ",    "^^ ",        "&& ",    "| ",   "^ ",    "& ",
                                      "== != ", "< > <= >= ", "<< >> ", "+ - ", "* / % "};
    for (size_t level = 0; level < AB_COUNT(levels); level++) {
        if (ab_word_in(word, levels[level])) {
            return (uint8_t)(level + 1);
        }
    }
    return 0;
}

ab_word *ab_compilation_word(ab_compilation *compilation, const char *text)
{
    const size_t length = strlen(text);
    uint32_t hash = 2166136261U;
    for (size_t i = 0; i < length; i++) {
        hash = (hash ^ (unsigned char)text[i]) * 16777619U;
    }
    ab_word **bucket = &compilation->words[(hash >> 8) % AB_WORD_BUCKETS];
    for (ab_word *word = *bucket; word != NULL && ab_compilation_step(compilation);
         word = word->next) {
        if (ab_word_is(word, text)) {
            return word;
        }
    }
    ab_word *word = ab_compilation_take(compilation, 1, sizeof *word + length + 1);
    if (word == NULL) {
        return &compilation->end;
    }
    word->text = memcpy(word + 1, text, length + 1);
    const char digit = text[text[0] == '.'];
    word->is_number = digit >= '0' && digit <= '9';
    word->is_name = text[0] == '_' || ((text[0] | 0x20) >= 'a' && (text[0] | 0x20) <= 'z');
    word->precedence = word->is_name || word->is_number ? 0 : precedence_of(word);
    word->next = *bucket;
    *bucket = word;
    return word;
}

bool ab_compilation_step(ab_compilation *compilation)
{
    if (++compilation->steps > AB_MAX_STEPS) {
        ab_compilation_refuse(compilation, "the shader takes too many steps to analyse", NULL);
    }
    return ab_compiling(compilation);
}

bool ab_compilation_enter(ab_compilation *compilation, ab_level level)
{
    compilation->nesting += (uint32_t)level;
    if (compilation->nesting > AB_MAX_NESTING) {
        ab_compilation_refuse(compilation, "the shader is nested too deeply", NULL);
    }
    return ab_compiling(compilation);
}
