in ivec4 cell;
in uvec4 flags;
void main() { gl_Position = vec4(cell >> 9) + vec4(cell & 511) / 512.0 - vec4(flags % 1000u); }
