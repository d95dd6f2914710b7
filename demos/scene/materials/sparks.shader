// Additive particles, all in one draw. The glow target has a state of its own: it keeps the
// brightest spark, so that a crowd of them does not burn out to white.
Shader "Terrace/Sparks" {
    SubShader {
        Tags { "Queue" = "Transparent" }
        Pass {
            Blend One One
            BlendOp 1 Max
            ColorMask RGB
            ZWrite Off

            GLSLPROGRAM
            #ifdef VERTEX
            uniform mat4 u_view_projection, u_model;
            out vec2 uv;
            out vec3 heat;

            void main() {
                uv = gl_MultiTexCoord0.xy;
                heat = gl_Color.rgb;
                gl_Position = u_view_projection * (u_model * gl_Vertex);
            }
            #endif

            #ifdef FRAGMENT
            in vec2 uv;
            in vec3 heat;
            layout(location = 0) out vec4 colour;
            layout(location = 1) out vec4 glow;

            void main() {
                float falloff = max(1.0 - length(uv), 0.0);
                colour = vec4(heat * falloff * falloff, 0.0);
                glow = vec4(heat * falloff * 1.5, 0.0);
            }
            #endif
            ENDGLSL
        }
    }
}
