Shader "Samples/Combiners" {
    Properties {
        _MainTex ("Base", 2D) = "white" {}
        _Decal ("Decal", 2D) = "black" {}
        _Tint ("Tint", Color) = (1, 0.5, 0.25, 1)
        _Cutoff ("Cutoff", Range(0, 1)) = 0.5
    }
    GLSLINCLUDE
    varying vec2 uv;
    ENDGLSL
    SubShader {
        Pass {
            Name "Stages"
            Color [_Tint]
            AlphaTest Greater [_Cutoff]
            SetTexture [_MainTex] { combine texture * primary Double, one - texture alpha }
            SetTexture [_Decal] {
                constantColor (1, 1, 1, [_Cutoff])
                combine texture lerp (constant) previous
            }
        }
        Pass {
            Name "Program"
            GLSLPROGRAM
            #ifdef VERTEX
            void main() {
                gl_Position = gl_ModelViewProjectionMatrix * gl_Vertex;
                uv = gl_MultiTexCoord0.xy;
            }
            #endif
            #ifdef FRAGMENT
            #ifdef GL_ES
            #extension GL_OES_standard_derivatives : enable /* moves up,
                                                               inside its conditions */
            #endif
            uniform sampler2D _MainTex;
            uniform vec3 _Tint;
            void main() { gl_FragColor = texture2D(_MainTex, uv) * vec4(_Tint, 1.0); }
            #endif
            ENDGLSL
        }
    }
    SubShader {
        Lighting On Fog { Mode Off } BindChannels { Bind "Color", color }
        CGPROGRAM
        #pragma surface surf Lambert alpha alphatest:_Cutoff
        ENDCG
    }
}
