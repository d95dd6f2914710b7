/* Each is computed by the formula that the specifications define its precision by. */
#include "fallback/vertex/functions.h"

#include "fallback/vertex/floats.h"
#include "fallback/vertex/operators.h"

/* One scalar of each argument, and the function's `variant`. */
typedef struct scalars {
    ab_terms *terms;
    ab_base base;
    int variant;
    ab_term *x;
    ab_term *y;
    ab_term *z;
} scalars;

static ab_term *operate(const scalars *in, ab_term *a, const char *sign, ab_term *b)
{
    return ab_operate_scalars(in->terms, sign, in->base, a, b);
}

static ab_term *number(const scalars *in, int32_t value)
{
    return in->base == AB_BASE_FLOAT ? ab_term_float(in->terms, (float)value)
                                     : ab_term_word(in->terms, (uint32_t)value);
}

static ab_term *extreme_of(const scalars *in, bool maximum, ab_term *a, ab_term *b)
{
    if (in->base == AB_BASE_FLOAT) {
        return ab_float_extreme(in->terms, maximum, a, b);
    }
    return ab_term_select(in->terms, operate(in, a, maximum ? ">" : "<", b), a, b);
}

static ab_term *extreme(const scalars *in)
{
    return extreme_of(in, in->variant != 0, in->x, in->y);
}

/* Limits that are the wrong way round leave the result undefined. */
static ab_term *clamp(const scalars *in)
{
    ab_term *clamped = extreme_of(in, false, extreme_of(in, true, in->x, in->y), in->z);
    ab_node *crossed = operate(in, in->z, "<", in->y)->value;
    return ab_term_failing(in->terms, clamped,
                           ab_fail_where(in->terms, crossed, AB_VERTEX_COMPARISON));
}

static ab_term *absolute(const scalars *in)
{
    return in->base == AB_BASE_FLOAT
               ? ab_float_absolute(in->terms, in->x)
               : extreme_of(in, true, in->x, operate(in, number(in, 0), "-", in->x));
}

static ab_term *sign(const scalars *in)
{
    ab_term *zero = number(in, 0);
    return ab_term_select(
        in->terms, operate(in, in->x, "<", zero), number(in, -1),
        ab_term_select(in->terms, operate(in, in->x, ">", zero), number(in, 1), zero));
}

static ab_term *whole(const scalars *in)
{
    return ab_float_round(in->terms, (ab_rounding)in->variant, in->x);
}

static ab_term *fraction(const scalars *in)
{
    return operate(in, in->x, "-", ab_float_round(in->terms, AB_ROUND_DOWN, in->x));
}

static ab_term *modulo(const scalars *in)
{
    return ab_float_modulo(in->terms, in->x, in->y);
}

/* This has the same magnitude as x * (1 - z) + y * z, the other way that drivers compute it. */
static ab_term *mix(const scalars *in)
{
    return operate(in, in->x, "+", operate(in, operate(in, in->y, "-", in->x), "*", in->z));
}

static ab_term *step(const scalars *in)
{
    return ab_term_select(in->terms, operate(in, in->y, "<", in->x), number(in, 0), number(in, 1));
}

/* Edges that are the wrong way round leave the result undefined, so they give a divisor of 0. */
static ab_term *smooth_step(const scalars *in)
{
    ab_term *width = extreme_of(in, true, operate(in, in->y, "-", in->x), number(in, 0));
    ab_term *part = operate(in, operate(in, in->z, "-", in->x), "/", width);
    part = extreme_of(in, false, extreme_of(in, true, part, number(in, 0)), number(in, 1));
    return operate(in, operate(in, part, "*", part), "*",
                   operate(in, number(in, 3), "-", operate(in, number(in, 2), "*", part)));
}

static ab_term *root(const scalars *in)
{
    ab_term *result = ab_float_root(in->terms, in->x);
    return in->variant != 0 ? operate(in, number(in, 1), "/", result) : result;
}

static ab_term *angle(const scalars *in)
{
    return operate(in, in->x, "*",
                   ab_float_near(in->terms, in->variant != 0 ? 57.29577951F : 0.01745329252F));
}

static ab_term *multiply_add(const scalars *in)
{
    return operate(in, operate(in, in->x, "*", in->y), "+", in->z);
}

/* The functions of whole values. */
typedef struct values {
    ab_interpreter *interpreter;
    const char *variant;
    const ab_value *at;
} values;

static ab_value binary(const values *in, ab_value a, const char *sign, ab_value b)
{
    return ab_operate_each(in->interpreter, sign, a, b);
}

static ab_value each(const values *in)
{
    return binary(in, in->at[0], in->variant, in->at[1]);
}

static ab_value dot_of(const values *in, ab_value a, ab_value b)
{
    const ab_value products = binary(in, a, "*", b);
    ab_term *sum = products.cells[0];
    for (uint32_t i = 1; i < ab_type_size(products.type); i++) {
        sum = ab_float_add(&in->interpreter->terms, sum, products.cells[i]);
    }
    return ab_value_scalar(in->interpreter, AB_BASE_FLOAT, sum);
}

static ab_value length_of(const values *in, ab_value a)
{
    return ab_value_scalar(in->interpreter, AB_BASE_FLOAT,
                           ab_float_root(&in->interpreter->terms, dot_of(in, a, a).cells[0]));
}

static ab_value dot(const values *in)
{
    return dot_of(in, in->at[0], in->at[1]);
}

static ab_value length(const values *in)
{
    return length_of(in, in->at[0]);
}

static ab_value distance(const values *in)
{
    return length_of(in, each(in));
}

static ab_value normalize(const values *in)
{
    return binary(in, in->at[0], "/", length(in));
}

static ab_value reflect(const values *in)
{
    const ab_value along = dot(in);
    return binary(in, in->at[0], "-", binary(in, binary(in, along, "+", along), "*", in->at[1]));
}

static ab_value cross(const values *in)
{
    ab_terms *terms = &in->interpreter->terms;
    const ab_value result = ab_value_make(in->interpreter, ab_type_make(AB_BASE_FLOAT, 1, 3));
    const ab_value a = ab_value_convert(in->interpreter, in->at[0], result.type);
    const ab_value b = ab_value_convert(in->interpreter, in->at[1], result.type);
    for (uint32_t i = 0; i < 3; i++) {
        const uint32_t j = (i + 1) % 3;
        const uint32_t k = (i + 2) % 3;
        result.cells[i] = ab_float_subtract(terms, ab_float_multiply(terms, a.cells[j], b.cells[k]),
                                            ab_float_multiply(terms, b.cells[j], a.cells[k]));
    }
    return result;
}

static ab_value transpose(const values *in)
{
    const ab_type type = in->at[0].type;
    if (type.columns == 1) {
        return ab_value_unsupported(in->interpreter, "transpose");
    }
    const ab_value result =
        ab_value_make(in->interpreter, ab_type_make(type.base, type.rows, type.columns));
    for (uint32_t i = 0; i < ab_type_size(type); i++) {
        result.cells[i] = in->at[0].cells[i % type.columns * type.rows + i / type.columns];
    }
    return result;
}

static ab_value negation(const values *in)
{
    return ab_operate_unary(in->interpreter, "!", in->at[0]);
}

/* all(v) is v == true, and any(v) is v != false. */
static ab_value quantifier(const values *in)
{
    ab_interpreter *interpreter = in->interpreter;
    ab_term *other = in->variant[0] == '=' ? interpreter->always : interpreter->never;
    return ab_operate_binary(interpreter, in->variant, in->at[0],
                             ab_value_scalar(interpreter, AB_BASE_BOOL, other));
}

static ab_value bits_to_float(const values *in)
{
    const ab_type type = in->at[0].type;
    if (type.base != AB_BASE_INT && type.base != AB_BASE_UINT) {
        return ab_value_unsupported(in->interpreter, "intBitsToFloat");
    }
    const ab_value result =
        ab_value_make(in->interpreter, ab_type_make(AB_BASE_FLOAT, 1, type.rows));
    for (uint32_t i = 0; i < type.rows; i++) {
        result.cells[i] = ab_float_from_bits(&in->interpreter->terms, in->at[0].cells[i]);
    }
    return result;
}

typedef struct built_in {
    const char *name;
    uint32_t argument_count;
    ab_base least; /* that its arguments are converted to */
    ab_term *(*of_scalars)(const scalars *in);
    int variant;
    ab_value (*of_values)(const values *in);
    const char *sign;
} built_in;

static const built_in built_ins[] = {
    {"abs", 1, AB_BASE_INT, .of_scalars = absolute},
    {"sign", 1, AB_BASE_INT, .of_scalars = sign},
    {"min", 2, AB_BASE_INT, .of_scalars = extreme},
    {"max", 2, AB_BASE_INT, .of_scalars = extreme, .variant = 1},
    {"clamp", 3, AB_BASE_INT, .of_scalars = clamp},
    {"floor", 1, AB_BASE_FLOAT, .of_scalars = whole, .variant = AB_ROUND_DOWN},
    {"ceil", 1, AB_BASE_FLOAT, .of_scalars = whole, .variant = AB_ROUND_UP},
    {"trunc", 1, AB_BASE_FLOAT, .of_scalars = whole, .variant = AB_ROUND_TOWARDS_ZERO},
    {"round", 1, AB_BASE_FLOAT, .of_scalars = whole, .variant = AB_ROUND_NEAREST},
    {"roundEven", 1, AB_BASE_FLOAT, .of_scalars = whole, .variant = AB_ROUND_NEAREST},
    {"fract", 1, AB_BASE_FLOAT, .of_scalars = fraction},
    {"mod", 2, AB_BASE_FLOAT, .of_scalars = modulo},
    {"mix", 3, AB_BASE_FLOAT, .of_scalars = mix},
    {"step", 2, AB_BASE_FLOAT, .of_scalars = step},
    {"smoothstep", 3, AB_BASE_FLOAT, .of_scalars = smooth_step},
    {"sqrt", 1, AB_BASE_FLOAT, .of_scalars = root},
    {"inversesqrt", 1, AB_BASE_FLOAT, .of_scalars = root, .variant = 1},
    {"radians", 1, AB_BASE_FLOAT, .of_scalars = angle},
    {"degrees", 1, AB_BASE_FLOAT, .of_scalars = angle, .variant = 1},
    {"fma", 3, AB_BASE_FLOAT, .of_scalars = multiply_add},
    {"dot", 2, AB_BASE_FLOAT, .of_values = dot},
    {"length", 1, AB_BASE_FLOAT, .of_values = length},
    {"distance", 2, AB_BASE_FLOAT, .of_values = distance, .sign = "-"},
    {"normalize", 1, AB_BASE_FLOAT, .of_values = normalize},
    {"reflect", 2, AB_BASE_FLOAT, .of_values = reflect},
    {"cross", 2, AB_BASE_FLOAT, .of_values = cross},
    {"transpose", 1, AB_BASE_FLOAT, .of_values = transpose},
    {"matrixCompMult", 2, AB_BASE_FLOAT, .of_values = each, .sign = "*"},
    {"lessThan", 2, AB_BASE_INT, .of_values = each, .sign = "<"},
    {"lessThanEqual", 2, AB_BASE_INT, .of_values = each, .sign = "<="},
    {"greaterThan", 2, AB_BASE_INT, .of_values = each, .sign = ">"},
    {"greaterThanEqual", 2, AB_BASE_INT, .of_values = each, .sign = ">="},
    {"equal", 2, AB_BASE_BOOL, .of_values = each, .sign = "=="},
    {"notEqual", 2, AB_BASE_BOOL, .of_values = each, .sign = "!="},
    {"not", 1, AB_BASE_BOOL, .of_values = negation},
    {"all", 1, AB_BASE_BOOL, .of_values = quantifier, .sign = "=="},
    {"any", 1, AB_BASE_BOOL, .of_values = quantifier, .sign = "!="},
    {"intBitsToFloat", 1, AB_BASE_INT, .of_values = bits_to_float},
    {"uintBitsToFloat", 1, AB_BASE_INT, .of_values = bits_to_float},
};

static const char textures[] = "texture texture1D* texture2D* texture3D* textureCube* textureProj* "
                               "textureLod* textureGrad* textureOffset textureGather* textureSize "
                               "textureQuery* texelFetch* shadow1D* shadow2D* imageLoad imageSize ";
static const char imprecise[] = "sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh pow "
                                "exp log exp2 log2 inverse determinant noise* ";
static const char others[] = "refract faceforward outerProduct isnan isinf ldexp floatBitsTo* "
                             "pack* unpack* bitfield* bitCount findLSB findMSB double dvec* dmat* ";

static const built_in *find(const ab_word *name)
{
    for (size_t i = 0; i < AB_COUNT(built_ins); i++) {
        if (ab_word_is(name, built_ins[i].name)) {
            return &built_ins[i];
        }
    }
    return NULL;
}

bool ab_built_in_is_pure(const ab_word *name)
{
    return find(name) != NULL || ab_word_in(name, textures) || ab_word_in(name, imprecise) ||
           ab_word_in(name, others);
}

/* mix() with booleans chooses, and does no arithmetic. */
static ab_value choose(ab_interpreter *interpreter, ab_value *arguments)
{
    ab_type shape;
    if (!ab_values_unify(interpreter, arguments, 2, AB_BASE_BOOL, &shape) ||
        !ab_types_equal(arguments[2].type, ab_type_make(AB_BASE_BOOL, shape.columns, shape.rows))) {
        return ab_first_unknown(interpreter, "mix", arguments, 2);
    }
    const ab_value result = ab_value_make(interpreter, shape);
    for (uint32_t i = 0; i < shape.rows; i++) {
        result.cells[i] =
            ab_term_select(&interpreter->terms, arguments[2].cells[i], ab_value_at(arguments[1], i),
                           ab_value_at(arguments[0], i));
    }
    return result;
}

ab_value ab_built_in_call(ab_interpreter *interpreter, const ab_word *name, ab_value *arguments,
                          uint32_t count)
{
    const built_in *function = find(name);
    if (function == NULL || function->argument_count != count) {
        return ab_value_unknown(interpreter,
                                ab_word_in(name, textures) ? AB_DEPENDS "a texture, through `%s`"
                                : ab_word_in(name, imprecise)
                                    ? AB_DEPENDS "`%s`, whose precision differs between GPUs"
                                    : AB_DEPENDS "the function `%s`, which is not supported",
                                name->text);
    }
    if (function->of_scalars == mix && arguments[2].type.base == AB_BASE_BOOL) {
        return choose(interpreter, arguments);
    }
    ab_type shape;
    if (!ab_values_unify(interpreter, arguments, count, function->least, &shape)) {
        return ab_first_unknown(interpreter, name->text, arguments, count);
    }
    if (function->of_values != NULL) {
        return function->of_values(&(values){interpreter, function->sign, arguments});
    }
    const ab_value result = ab_value_make(interpreter, shape);
    for (uint32_t i = 0; i < ab_type_size(shape); i++) {
        result.cells[i] = function->of_scalars(&(scalars){
            &interpreter->terms, shape.base, function->variant, ab_value_at(arguments[0], i),
            ab_value_at(arguments[count > 1], i), ab_value_at(arguments[count - 1], i)});
    }
    return result;
}
