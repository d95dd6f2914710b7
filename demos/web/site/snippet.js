// The C that does a blend, as a translation unit.

const ESCAPES = {'"': '\\"', '\\': '\\\\', '\n': '\\n', '\t': '\\t'};

function escapeByte(byte) {
  const character = String.fromCharCode(byte);
  return ESCAPES[character] ?? (byte >= 32 && byte < 127 ? character : `\\${byte.toString(8).padStart(3, '0')}`);
}

// A string literal for each line. Two question marks could begin a trigraph.
function literals(text) {
  const quote = (line) =>
    `"${Array.from(new TextEncoder().encode(line), escapeByte).join('').replace(/(?<=\?)\?/g, '\\?')}"`;
  return text.split(/(?<=\n)/).map((line) => `    ${quote(line)}`).join('\n');
}

const PARSE = `\
    ab_state state;
    ab_result r = ab_state_parse(text, &state, error);
    if (r != AB_OK) return r;`;

const pipeline = (body) => `\
/* desc has your shaders. Then ab_bind and ab_draw. */
ab_result make(ab_context *ab, ab_pipeline_desc desc,
               ab_pipeline **made, ab_error *error)
{
${body}
    return ab_pipeline_create(ab, &desc, made, error);
}`;

const layer = (body) => `\
/* Then let your renderer draw as it is. */
ab_result override(ab_layer *layer, ab_error *error)
{
${body}
}`;

const WAYS = {
  pipeline: {
    header: 'anyblend.h',
    state: pipeline(`${PARSE}\n    desc.state = &state;`),
    formula: pipeline('    desc.formula = text;'),
  },
  layer: {
    header: 'layer.h',
    state: layer(`${PARSE}\n    return ab_layer_override(layer, &state, error);`),
    formula: layer('    return ab_layer_override_formula(layer, text,\n                                     error);'),
  },
};

// `way` is 'pipeline' or 'layer', and `language` is 'state' or 'formula'.
export function snippet(way, language, text) {
  return `#include <anyblend/${WAYS[way].header}>\n\nstatic const char text[] =\n${literals(text)};\n\n${WAYS[way][language]}\n`;
}

// The code as text nodes, with its comments and strings in spans.
export function highlighted(code) {
  return code.split(/(^ *".*"|^\/\*[^]*?\*\/)/m).map((textContent, index) => {
    const className = textContent.startsWith('/') ? 'comment' : 'string';
    return index % 2 ? Object.assign(document.createElement('span'), {textContent, className}) : textContent;
  });
}
