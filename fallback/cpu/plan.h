/* A job, worked out once into the form that a tier's kernels run. There are two kinds:
 *
 * - Bytes: every image is RGBA8 or BGRA8, or the job is "over" on sRGB. Pixels go from memory to
 *   memory in registers.
 * - Planes: anything else. Runs of pixels are decoded to floats, blended, and encoded again. */
#ifndef AB_CPU_PLAN_H
#define AB_CPU_PLAN_H

#include "fallback/base/blend.h"
#include "fallback/cpu/formats.h"
#include "fallback/cpu/job.h"

/* A bitwise function of s and d, which may differ from bit to bit:
 * always ^ (s & source) ^ (d & destination) ^ (s & d & both). */
typedef struct ab_logic {
    uint32_t always;
    uint32_t source;
    uint32_t destination;
    uint32_t both;
} ab_logic;

#define AB_APPLY_LOGIC(logic, s, d)                                                                \
    (((logic).always ^ ((s) & (logic).source)) ^                                                   \
     ((d) & ((logic).destination ^ ((s) & (logic).both))))

/* The function that is a logic operation in `bits`, and 0 in the others. */
ab_logic ab_logic_of(ab_op op, uint32_t bits);

/* Bytes. Every integer here is laid out as a destination pixel, with alpha in the top byte. */

/* A pick has, in each byte, the number of the pixel's byte to take, or this for zero. Bit 7 is
 * what shuffle instructions look at; the 4 lets portable code shift the pixel out of sight. */
#define AB_PICK_NONE 0x84U
#define AB_PICK_SAME 0x03020100U
#define AB_PICK_SWAPPED 0x03000102U /* red for blue */
#define AB_PICK_ALPHA 0x03030303U

#define AB_ALPHA_BYTE 0xFF000000U

/* Any factor is (the bytes picked from the pixels, or Saturate's value) ^ flip. */
typedef struct ab_byte_factor {
    uint32_t from_source;
    uint32_t from_destination;
    uint32_t from_second;
    uint32_t saturate; /* the bytes that take min(As, 1 - Ad) */
    uint32_t flip;     /* 0xFF for "one minus", or a constant */
} ab_byte_factor;

typedef enum ab_byte_kernel {
    AB_BYTES_LOGIC,    /* no channel needs arithmetic */
    AB_BYTES_WEIGHTED, /* any factors and operations */
    AB_BYTES_ADVANCED,
    AB_BYTES_STRAIGHT, /* factors, where a colour must first be multiplied by its alpha */
    AB_BYTES_SRGB_OVER,

    /* Shortcuts for the commonest states, with the same results as AB_BYTES_WEIGHTED. */
    AB_BYTES_OVER,
    AB_BYTES_ALPHA,
    AB_BYTES_BY_ALPHAS, /* SrcAtop, DstAtop and Xor */
    AB_BYTES_ADD
} ab_byte_kernel;

typedef struct ab_byte_plan {
    ab_byte_kernel kernel;
    ab_op op;
    ab_op op_alpha;
    bool swap_source; /* its red and blue are the other way round from the destination's */
    bool blue_first;  /* the destination is BGRA */
    uint32_t blended; /* the bytes that take the arithmetic or advanced result */
    ab_logic others;  /* what the rest take: a logic operation, a copy or their old value */
    ab_byte_factor src;
    ab_byte_factor dst;
} ab_byte_plan;

/* False where the job needs planes. */
bool ab_plan_bytes(const ab_cpu_job *job, ab_byte_plan *plan);

/* Planes */

enum {
    AB_BLOCK = 16, /* pixels in the widest vector; planes are worked on in whole blocks */
    AB_RUN = 128   /* pixels in a plane */
};

typedef struct ab_planes {
    _Alignas(64) float channel[4][AB_RUN];
} ab_planes;

typedef struct ab_run_planes {
    ab_planes source;
    ab_planes second;
    ab_planes destination;
    ab_planes result;
} ab_run_planes;

/* The colour planes of sRGB pixels. Table look-ups gain nothing from vectors, so tiers share this.
 */
void ab_decode_srgb(const uint8_t *pixels, ab_planes *planes, size_t count);

/* Any blend in double precision, which a float target's last bit needs. */
void ab_blend_precisely(const ab_cpu_job *job, ab_run_planes *planes, size_t count);

/* Tiers */

typedef struct ab_cpu_kernels {
    void (*bytes)(const ab_cpu_job *job, const ab_byte_plan *plan);
    void (*planes)(const ab_cpu_job *job);
} ab_cpu_kernels;

/* The vector tiers are written with GCC's vector types, which clang has too. */
#if defined(__GNUC__) && defined(__x86_64__)
#define AB_HAS_SSE
/* Android's ABI promises SSE4.2 and no more, and asking needs the compiler's run-time library. */
#if !defined(__ANDROID__)
#define AB_HAS_AVX
#endif
#elif defined(__wasm_simd128__) && defined(__SSE4_1__)
#define AB_HAS_SSE /* Emscripten's headers spell it in wasm SIMD */
#elif defined(__GNUC__) && defined(__AARCH64EL__)
#define AB_HAS_NEON
#endif

extern const ab_cpu_kernels ab_kernels_portable;
extern const ab_cpu_kernels ab_kernels_sse;
extern const ab_cpu_kernels ab_kernels_avx2;
extern const ab_cpu_kernels ab_kernels_avx512;
extern const ab_cpu_kernels ab_kernels_neon;

static inline uint8_t *ab_image_row(const ab_image *image, int32_t y)
{
    return (uint8_t *)image->pixels + y * image->stride;
}

#endif
