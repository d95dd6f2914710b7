// Lays the blurred glow over the picture, with an advanced equation that never clips.
Shader "Terrace/Glow" {
    Properties {
        _MainTex ("Blurred glow", 2D) = "black" {}
    }
    SubShader {
        Tags { "Queue" = "Overlay" }
        Pass {
            BlendOp Screen
            ZWrite Off

            GLSLPROGRAM
            #ifdef VERTEX
            out vec2 uv;

            void main() {
                uv = gl_Vertex.xy * 0.5 + 0.5;
                gl_Position = gl_Vertex;
            }
            #endif

            #ifdef FRAGMENT
            uniform sampler2D _MainTex;
            in vec2 uv;
            out vec4 colour;

            void main() {
                colour = vec4(texture(_MainTex, uv).rgb, 1.0);
            }
            #endif
            ENDGLSL
        }
    }
}
