// A soft patch on the floor. Its colour lights what is there, and its alpha shades it.
Shader "Terrace/Decal" {
    SubShader {
        Tags { "Queue" = "Transparent-100" }
        Pass {
            Blend DstColor OneMinusSrcAlpha
            ColorMask RGB
            ZWrite Off

            GLSLPROGRAM
            #ifdef VERTEX
            uniform mat4 u_view_projection, u_model;
            out vec2 uv;

            void main() {
                uv = gl_MultiTexCoord0.xy;
                gl_Position = u_view_projection * (u_model * gl_Vertex);
            }
            #endif

            #ifdef FRAGMENT
            uniform vec4 u_tint;
            in vec2 uv;
            out vec4 colour;

            void main() {
                colour = u_tint * (1.0 - smoothstep(0.1, 1.0, length(uv)));
            }
            #endif
            ENDGLSL
        }
    }
}
