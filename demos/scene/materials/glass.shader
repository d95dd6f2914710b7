// A leaded pane. Panes are sorted from back to front and write no depth, so each shows through
// the next. On the glow target a pane dims what lies behind it, and shines a little itself.
Shader "Terrace/Glass" {
    Properties {
        _Opacity ("Opacity", Range(0, 1)) = 0.55
    }
    SubShader {
        Tags { "Queue" = "Transparent" }
        Pass {
            Blend 0 SrcAlpha OneMinusSrcAlpha
            Blend 1 One OneMinusSrcAlpha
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
            uniform float _Opacity;
            in vec2 uv;
            layout(location = 0) out vec4 colour;
            layout(location = 1) out vec4 glow;

            // 1 where a distance is negative, with a smooth edge one pixel wide.
            float within(float away) {
                return clamp(0.5 - away / fwidth(away), 0.0, 1.0);
            }

            void main() {
                vec2 at = uv * vec2(1.0, 2.2);
                float arch = length(vec2(abs(at.x) + 0.9, max(at.y - 0.5, 0.0))) - 1.85;
                float outline = max(arch, -2.15 - at.y);

                vec2 lattice = at * mat2(1.35, 0.8, -1.35, 0.8);
                vec2 to_lead = (0.5 - abs(fract(lattice) - 0.5) - 0.018) / fwidth(lattice);
                float leaded = 1.0 - clamp(min(to_lead.x, to_lead.y) + 0.5, 0.0, 1.0);
                float luck = fract(sin(dot(floor(lattice), vec2(12.9, 7.3))) * 43.7);

                float middle = within(outline + 0.22);
                float lead = max(leaded * middle * 0.8, middle - within(outline + 0.26));
                lead = max(lead, 1.0 - within(outline + 0.06));
                vec3 glass = mix(u_tint.rgb, vec3(1.0, 0.95, 0.85), mix(0.5, luck * 0.3, middle));
                float alpha = within(outline) * mix(_Opacity + 0.2 * (luck - 0.5) * middle, 0.95, lead);

                colour = vec4(mix(glass, vec3(0.10, 0.07, 0.12), lead), alpha);
                glow = vec4(u_tint.rgb * 0.3 * (1.0 - lead), 0.6) * alpha;
            }
            #endif
            ENDGLSL
        }
    }
}
