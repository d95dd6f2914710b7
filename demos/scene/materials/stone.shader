// Opaque, and lit by the sky, the sunset and the fire. A tint whose alpha is 1 gets flagstones.
Shader "Terrace/Stone" {
    SubShader {
        Tags { "Queue" = "Geometry" }
        Pass {
            Blend Off
            ColorMask RGB

            GLSLPROGRAM
            #ifdef VERTEX
            layout(location = 2) in vec3 a_normal;
            uniform mat4 u_view_projection, u_model;
            out vec3 world, normal;

            void main() {
                world = (u_model * gl_Vertex).xyz;
                normal = mat3(u_model) * a_normal;
                gl_Position = u_view_projection * vec4(world, 1.0);
            }
            #endif

            #ifdef FRAGMENT
            uniform vec4 u_tint;
            uniform vec3 u_eye, u_fire;
            uniform float u_time;
            in vec3 world, normal;
            out vec4 colour;

            float flagstones(vec2 at) {
                vec2 to_joint = (0.5 - abs(fract(at) - 0.5) - 0.008) / fwidth(at);
                float shade = 0.85 + 0.3 * fract(sin(dot(floor(at), vec2(12.9, 7.3))) * 43.7);
                return mix(0.55, shade, clamp(min(to_joint.x, to_joint.y) + 0.5, 0.0, 1.0));
            }

            void main() {
                vec3 n = normalize(normal);
                vec3 to_fire = u_fire - world;
                float flicker = 1.0 + 0.06 * sin(u_time * 11.0) + 0.04 * sin(u_time * 17.0);
                float firelight = max(dot(n, normalize(to_fire)) + 0.2, 0.0) * flicker;
                float rim = pow(1.0 - abs(dot(n, normalize(u_eye - world))), 3.0);

                vec3 light = mix(vec3(0.13, 0.10, 0.17), vec3(0.30, 0.28, 0.46), n.y * 0.5 + 0.5);
                light += vec3(0.20, 0.17, 0.20) * max(dot(n, vec3(0.6, 0.3, 0.7)), 0.0);
                light += vec3(1.0, 0.52, 0.20) * firelight * 2.6 / (1.5 + dot(to_fire, to_fire) * 0.7);
                light += vec3(0.34, 0.16, 0.10) * rim;

                float pattern = flagstones(world.xz * mat2(1.0, 1.0, -1.0, 1.0));
                colour = vec4(u_tint.rgb * light * mix(1.0, pattern, u_tint.a), 1.0);
            }
            #endif
            ENDGLSL
        }
    }
}
