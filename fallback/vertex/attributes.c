#include "fallback/vertex/attributes.h"

#include <math.h>

/* GL's numbers. */
enum {
    BYTE = 0x1400,
    UNSIGNED_BYTE,
    SHORT,
    UNSIGNED_SHORT,
    INT,
    UNSIGNED_INT,
    FLOAT,
    DOUBLE = 0x140A,
    HALF_FLOAT,
    FIXED,
    BGRA = 0x80E1,
    UNSIGNED_INT_2_10_10_10_REV = 0x8368,
    HALF_FLOAT_OES = 0x8D61,
    INT_2_10_10_10_REV = 0x8D9F
};

enum {
    CONVERSION_ROUNDINGS = 4,
    NAN_PAYLOADS = 1 << 23
};

static bool is_packed(uint32_t type)
{
    return type == UNSIGNED_INT_2_10_10_10_REV || type == INT_2_10_10_10_REV;
}

static bool is_plain_integer(uint32_t type)
{
    return type >= BYTE && type <= UNSIGNED_INT;
}

static bool is_signed(uint32_t type)
{
    return type == BYTE || type == SHORT || type == INT || type == FIXED ||
           type == INT_2_10_10_10_REV;
}

/* Of a component, or of all four where they are packed. 0 for a type that is not known. */
static uint32_t bytes_of(uint32_t type)
{
    if (type == FLOAT || type == FIXED || is_packed(type)) {
        return 4;
    }
    if (is_plain_integer(type)) {
        return type >= INT ? 4 : type >= SHORT ? 2 : 1;
    }
    return type == DOUBLE ? 8 : type == HALF_FLOAT || type == HALF_FLOAT_OES ? 2 : 0;
}

static uint32_t size_of(const ab_attribute_data *array)
{
    return array->size == BGRA ? 4 : array->size;
}

const char *ab_attribute_check(const ab_attribute_data *array, const ab_input_load *load,
                               uint32_t last_vertex, uint32_t last_instance)
{
    const uint32_t size = size_of(array);
    const uint32_t bytes = bytes_of(array->type) * (is_packed(array->type) ? 1 : size);
    if (bytes == 0 || size - 1 > 3 || (array->integer && !is_plain_integer(array->type))) {
        return "an attribute of the position has a format that is not supported";
    }
    if (array->integer == load->is_float) {
        return "an attribute of the position is an integer in only one of its array and the shader";
    }
    const uint64_t last = array->divisor == 0 ? last_vertex : last_instance / array->divisor;
    if (array->data == NULL || last * array->stride + bytes > array->available) {
        return "the draw reads past the end of an attribute's array";
    }
    return NULL;
}

/* A component of up to 32 bits, with its sign extended, and how many bits it has. */
static int64_t read_integer(const ab_attribute_data *array, const uint8_t *element,
                            uint32_t component, uint32_t *bits)
{
    const uint32_t bytes = bytes_of(array->type);
    const bool packed = is_packed(array->type);
    const uint8_t *at = element + (packed ? 0 : component * bytes);
    uint32_t word = *at;
    *bits = 8;
    if (bytes == 2) {
        uint16_t half;
        memcpy(&half, at, sizeof half);
        word = half;
        *bits = 16;
    } else if (bytes == 4) {
        memcpy(&word, at, sizeof word);
        *bits = !packed ? 32 : component < 3 ? 10 : 2;
    }
    word = packed ? word >> 10 * component & 0x3FF : word;
    const int64_t sign = is_signed(array->type) ? (int64_t)1 << (*bits - 1) : 0;
    return (word ^ sign) - sign;
}

typedef struct converted {
    double value;
    bool rounded;  /* even where a float holds the value */
    double spread; /* how much further a driver's value may be */
} converted;

/* A GPU may flush a subnormal one. */
static converted from_half(uint32_t half)
{
    const uint32_t exponent = half >> 10 & 31;
    const uint32_t fraction = half & 0x3FF;
    const double size = exponent == 31 ? INFINITY
                        : exponent == 0
                            ? fraction * 0x1p-24
                            : (double)((uint64_t)(fraction | 0x400) << exponent) * 0x1p-25;
    return (converted){half >> 15 ? -size : size, false, exponent == 0 ? size : 0};
}

/* llvmpipe keeps only the top 24 bits, and softpipe does not clamp the lowest value to -1. */
static converted from_normalized(int64_t integer, uint32_t bits, bool has_sign, bool clamped_snorm)
{
    const double steps = (double)(((int64_t)1 << bits) - 1);
    const double quotient = (double)integer / (has_sign ? (steps - 1) / 2 : steps);
    const double value = quotient < -1 ? -1 : quotient;
    const double older = has_sign && !clamped_snorm ? (2 * (double)integer + 1) / steps : value;
    return (converted){value, value != 0 && (value != 1 || has_sign),
                       fabs(older - value) + (value - quotient) + (bits > 24 ? 0x1p-22 : 0)};
}

/* llvmpipe divides a fixed-point number by 65535, and takes any 32 bits as signed. */
static converted from_scaled(int64_t integer, bool is_fixed)
{
    const double value = (double)integer * (is_fixed ? 0x1p-16 : 1);
    return (converted){value, is_fixed && integer != 0,
                       is_fixed              ? fabs(value) * 0x1p-16
                       : integer > INT32_MAX ? 0x1p32
                                             : 0};
}

/* Writes the planes, `lanes` apart. The key is what was stored, which the conversion may blur. A
 * double that a float does not hold has too many bits for that, and is known by its index. */
static void convert(const ab_attribute_data *array, uint32_t index, uint32_t component,
                    bool clamped_snorm, uint32_t *planes, size_t lanes)
{
    const uint8_t *element = (const uint8_t *)array->data + (size_t)index * array->stride;
    converted read = {0};
    uint32_t key = 0;
    if (array->type == DOUBLE) {
        memcpy(&read.value, element + component * sizeof(double), sizeof(double));
        const double size = fabs(read.value);
        read.value = size == 0 || (size > 1e-38 && size < 1e38) ? read.value : INFINITY;
        read.rounded = (float)read.value != read.value;
        key = read.rounded ? AB_PAST_REGULAR + index : ab_float_bits((float)read.value);
        read.value = read.rounded && index >= NAN_PAYLOADS ? INFINITY : read.value;
    } else {
        uint32_t bits;
        const int64_t integer = read_integer(array, element, component, &bits);
        key = (uint32_t)integer;
        if (array->type == HALF_FLOAT || array->type == HALF_FLOAT_OES) {
            read = from_half(key);
        } else if (array->normalized && array->type != FIXED) {
            read = from_normalized(integer, bits, is_signed(array->type), clamped_snorm);
        } else {
            read = from_scaled(integer, array->type == FIXED);
        }
    }
    const float value = (float)read.value;
    const double size =
        fabs(read.value) * (read.rounded || value != read.value ? CONVERSION_ROUNDINGS : 1);
    planes[AB_PLANE_VALUE * lanes] = array->integer ? key : ab_float_bits(value);
    planes[AB_PLANE_MAGNITUDE * lanes] =
        ab_float_bits((float)(size + read.spread * (1.01 / AB_ROUNDING_ERROR)));
    planes[AB_PLANE_KEY * lanes] = key;
}

static void gather_words(const ab_attribute_data *array, const uint32_t *indices,
                         uint32_t component, uint32_t *out, size_t lanes)
{
    const uint8_t *data = (const uint8_t *)array->data + component * sizeof *out;
    const size_t stride = array->stride;
    for (size_t i = 0; i < lanes; i++) {
        memcpy(&out[i], data + indices[i] * stride, sizeof *out);
    }
}

static void derive_planes(const uint32_t *restrict values, uint32_t *restrict magnitudes,
                          uint32_t *restrict keys, size_t groups)
{
    for (size_t i = 0; i < groups * AB_LANE_GROUP; i++) {
        magnitudes[i] = values[i] & ~AB_SIGN_BIT;
        keys[i] = values[i] & (0U - (magnitudes[i] != 0));
    }
}

static uint32_t any_irregular(const uint32_t *values, size_t groups)
{
    uint32_t irregular = 0;
    for (size_t i = 0; i < groups * AB_LANE_GROUP; i++) {
        irregular |= ab_is_irregular(values[i] & ~AB_SIGN_BIT);
    }
    return irregular;
}

static void load_component(const ab_attribute_data *array, const uint32_t *indices,
                           uint32_t component, bool clamped_snorm, uint32_t *planes, size_t groups)
{
    const size_t lanes = groups * AB_LANE_GROUP;
    const uint32_t stored = array->size == BGRA && component < 3 ? 2 - component : component;
    if (component >= size_of(array)) {
        const uint32_t one = array->integer ? 1 : ab_float_bits(1);
        for (size_t i = 0; i < lanes; i++) {
            planes[i] = component == 3 ? one : 0;
        }
    } else if (array->type == FLOAT) {
        gather_words(array, indices, stored, planes, lanes);
    } else {
        for (size_t i = 0; i < lanes; i++) {
            convert(array, indices[i], stored, clamped_snorm, planes + i, lanes);
        }
        return;
    }
    derive_planes(planes, planes + AB_PLANE_MAGNITUDE * lanes, planes + AB_PLANE_KEY * lanes,
                  groups);
}

bool ab_attribute_load(const ab_attribute_data *array, const ab_input_load *load,
                       bool clamped_snorm, uint32_t *registers, size_t groups)
{
    const size_t lanes = groups * AB_LANE_GROUP;
    const uint32_t *indices =
        registers + lanes * (array->divisor == 0 ? AB_VERTEX_ID_REGISTER : AB_INSTANCE_ID_REGISTER);
    if (array->divisor > 1) {
        for (size_t i = 0; i < lanes; i++) {
            registers[i] = indices[i] / array->divisor;
        }
        indices = registers;
    }
    uint32_t irregular = 0;
    for (uint32_t component = 0; component < load->size; component++) {
        uint32_t *planes = registers + lanes * (load->first + component * AB_PLANE_COUNT);
        if (load->components >> component & 1) {
            load_component(array, indices, component, clamped_snorm, planes, groups);
            irregular |= load->is_float ? any_irregular(planes, groups) : 0;
        }
    }
    return irregular != 0;
}
