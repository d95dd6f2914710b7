/* An evaluator is two lists of instructions. One runs once for a draw, on constants and uniforms.
 * The other runs for each block of vertices, on attributes and on the first one's results. */
#ifndef AB_VERTEX_PROGRAM_H
#define AB_VERTEX_PROGRAM_H

#include "fallback/vertex/evaluator.h"
#include "fallback/vertex/instructions.h"

enum {
    AB_MAX_INSTRUCTIONS = 8192,
    AB_MAX_INPUTS = 4096,
    AB_MAX_KEY_SIZE = 128
};

/* The registers for vertices begin with these. Register 0 of either stage holds no result. */
enum {
    AB_VERTEX_ID_REGISTER = 1,
    AB_INSTANCE_ID_REGISTER,
    AB_FIXED_REGISTERS
};

typedef enum ab_program_output {
    AB_OUTPUT_X,
    AB_OUTPUT_Y,
    AB_OUTPUT_Z,
    AB_OUTPUT_W,
    AB_OUTPUT_SIZE,
    AB_OUTPUT_XY_ERROR,
    AB_OUTPUT_Z_ERROR,
    AB_OUTPUT_W_ERROR,
    AB_OUTPUT_FAILURE,
    AB_OUTPUT_KEY /* and those after it */
} ab_program_output;

/* A uniform's words go to the registers from `first` on, and their magnitudes follow. An
 * attribute has AB_PLANE_COUNT registers for each of its components in turn. */
typedef struct ab_input_load {
    uint16_t input; /* among the attributes, or among the uniforms */
    uint16_t first;
    uint8_t size;       /* in words */
    uint8_t components; /* those of an attribute that are used, as bits */
    bool is_float;
} ab_input_load;

typedef struct ab_broadcast {
    uint16_t from;
    uint16_t to;
} ab_broadcast;

typedef struct ab_program_stage {
    ab_input_load *loads;
    ab_instruction *instructions;
    uint32_t load_count;
    uint32_t instruction_count;
    uint32_t register_count;
} ab_program_stage;

struct ab_evaluator {
    ab_evaluator_info info;
    ab_vertex_input *inputs;
    char *names;
    bool point_size;
    bool clamped_snorm;

    uint32_t *constants; /* the first registers for the draw */
    uint32_t constant_count;
    ab_program_stage draw;
    ab_broadcast *broadcasts;
    uint32_t broadcast_count;
    ab_program_stage vertex;

    uint32_t key_size;
    uint16_t outputs[AB_OUTPUT_KEY + AB_MAX_KEY_SIZE];
};

#endif
