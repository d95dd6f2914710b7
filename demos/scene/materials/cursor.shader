// A sight that shows on any background. OpenGL ES has no logic operations, so there it is emulated.
Shader "Terrace/Cursor" {
    Properties {
        _Color ("Bits to flip", Color) = (1, 1, 1, 1)
    }
    SubShader {
        Tags { "Queue" = "Overlay+1" }
        Pass {
            BlendOp LogicalXor
            ColorMask RGB
            ZWrite Off

            GLSLPROGRAM
            #ifdef VERTEX
            uniform mat4 u_model;
            out vec2 uv;

            void main() {
                uv = gl_MultiTexCoord0.xy;
                gl_Position = u_model * gl_Vertex;
            }
            #endif

            #ifdef FRAGMENT
            uniform vec4 _Color;
            in vec2 uv;
            out vec4 colour;

            void main() {
                float radius = length(uv);
                bool ring = abs(radius - 0.62) < 0.065;
                bool hairs = min(abs(uv.x), abs(uv.y)) < 0.05 && radius > 0.25;
                colour = ring || hairs ? _Color : vec4(0.0);
            }
            #endif
            ENDGLSL
        }
    }
}
