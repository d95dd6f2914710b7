// One direction of a Gaussian blur.
Shader "Terrace/Blur" {
    Properties {
        _MainTex ("Picture", 2D) = "black" {}
    }
    SubShader {
        Tags { "Queue" = "Overlay" }
        Pass {
            Blend Off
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
            uniform vec2 u_step;
            in vec2 uv;
            out vec4 colour;

            void main() {
                vec4 sum = vec4(0.0);
                for (float tap = -6.0; tap <= 6.0; tap++) {
                    sum += vec4(texture(_MainTex, uv + u_step * tap).rgb, 1.0) * exp(-tap * tap / 16.0);
                }
                colour = sum / sum.a;
            }
            #endif
            ENDGLSL
        }
    }
}
