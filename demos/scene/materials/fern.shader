// One shader for all three ferns. Each fern_*.mat gives it another state and queue.
Shader "Terrace/Fern" {
    Properties {
        _MainTex ("Frond", 2D) = "white" {}
        _SrcBlend ("Source factor", Float) = 1
        _DstBlend ("Destination factor", Float) = 0
        _ZWrite ("Write depth", Float) = 1
        _AlphaToMask ("Alpha to coverage", Float) = 0
        _Cutoff ("Alpha test, or 0 for none", Range(0, 1)) = 0
    }
    SubShader {
        Tags { "Queue" = "Geometry" }
        Pass {
            Blend [_SrcBlend] [_DstBlend]
            ZWrite [_ZWrite]
            AlphaToMask [_AlphaToMask]
            ColorMask RGB

            GLSLPROGRAM
            #ifdef VERTEX
            uniform mat4 u_view_projection, u_model;
            uniform float u_time;
            out vec2 uv;
            out vec3 green;

            void main() {
                uv = gl_MultiTexCoord0.xy;
                green = gl_Color.rgb;
                vec4 swayed = gl_Vertex;
                swayed.xy += vec2(0.03, 0.015) * uv.y * uv.y * sin(u_time * 1.3 + green.g * 40.0);
                gl_Position = u_view_projection * (u_model * swayed);
            }
            #endif

            #ifdef FRAGMENT
            uniform sampler2D _MainTex;
            in vec2 uv;
            in vec3 green;
            out vec4 colour;

            void main() {
                float outward = abs(uv.x * 2.0 - 1.0);
                vec3 leaf = green * (0.3 + 0.55 * uv.y + 0.3 * outward);
                colour = vec4(leaf, texture(_MainTex, uv).a);
            }
            #endif
            ENDGLSL
        }
    }
}
