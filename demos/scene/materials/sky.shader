// The sky, the hills and the lake, painted on a far card. It is drawn last of the opaque things,
// so that no hidden pixel is shaded.
Shader "Terrace/Sky" {
    Properties {
        _Zenith ("Overhead", Color) = (0.06, 0.08, 0.25, 1)
        _Horizon ("At the horizon", Color) = (1, 0.64, 0.36, 1)
    }
    SubShader {
        Tags { "Queue" = "Geometry+500" }
        Pass {
            ZWrite Off
            ColorMask RGB

            GLSLPROGRAM
            #ifdef VERTEX
            uniform mat4 u_view_projection, u_model;
            out vec2 slope; // across and up from the horizon's middle

            void main() {
                vec4 world = u_model * gl_Vertex;
                slope = world.xy / -world.z + vec2(0.0, 0.012);
                gl_Position = u_view_projection * world;
            }
            #endif

            #ifdef FRAGMENT
            uniform float u_time;
            uniform vec4 _Zenith, _Horizon;
            in vec2 slope;
            out vec4 colour;

            const vec2 sun = vec2(0.085, 0.062);

            float stars(vec2 at) {
                vec2 cell = floor(at * 45.0);
                vec2 luck = fract(sin(cell * mat2(12.9, 78.2, 39.3, 11.1)) * 437.5);
                float away = length(fract(at * 45.0) - 0.1 - 0.8 * fract(luck * 9.0));
                return step(0.72, luck.x) * luck.y * (1.0 - smoothstep(0.0, 0.075, away));
            }

            vec3 above_water(vec2 at, float pixel) {
                vec3 tone = mix(_Horizon.rgb, vec3(0.66, 0.29, 0.45), smoothstep(0.0, 0.135, at.y));
                tone = mix(tone, _Zenith.rgb, smoothstep(0.06, 0.27, at.y));
                tone += stars(at) * smoothstep(0.13, 0.24, at.y);
                float from_sun = distance(at, sun);
                tone += vec3(0.50, 0.30, 0.10) * exp(-from_sun * 11.0);
                tone = mix(tone, vec3(1.0, 0.96, 0.82), clamp((0.027 - from_sun) / pixel, 0.0, 1.0));

                vec3 ridges = vec3(0.052, 0.030, 0.010) + abs(at.x - sun.x) * vec3(0.03, 0.04, 0.05) +
                              0.012 * sin(at.x * vec3(13.0, 17.0, 9.0) + vec3(3.9, 0.8, 3.6)) +
                              0.004 * sin(at.x * vec3(37.0, 43.0, 31.0) + vec3(1.0, 2.0, 4.0));
                vec3 inside = clamp((ridges - at.y) / pixel, 0.0, 1.0);
                tone = mix(tone, vec3(0.62, 0.34, 0.47), inside.x * 0.85);
                tone = mix(tone, vec3(0.36, 0.24, 0.44), inside.y);
                return mix(tone, vec3(0.17, 0.16, 0.33), inside.z);
            }

            void main() {
                float depth = max(-slope.y, 0.0);
                float ripple = sin(9.0 / (depth + 0.04) + u_time + 2.0 * sin(slope.x * 23.0));
                vec2 at = vec2(slope.x + ripple * depth * 0.2, abs(slope.y) * (1.0 + sign(depth) * 0.6));
                vec3 tone = above_water(at, fwidth(slope.y) * (1.0 + depth * 90.0));
                colour = vec4(mix(tone, tone * vec3(0.9, 0.72, 0.6) + vec3(0.0, 0.02, 0.1), sign(depth)), 1.0);
            }
            #endif
            ENDGLSL
        }
    }
}
