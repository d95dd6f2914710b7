// Nothing but an attribute's conversion.
in vec4 position;
void main() { gl_Position = position; }
