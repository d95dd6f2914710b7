#include "generate.h"

#include <stdio.h>
#include <stdlib.h>

static const char *const declarations[] = {
    "[Enum(UnityEngine.Rendering.BlendMode)] _Mode%d (\"Blend mode of the layer\", Float) = 1",
    "[HideInInspector] _Strength%d (\"Strength--{reference:_Mask}\", Range(0, 1)) = 0.25",
    "[HDR] _Tint%d (\"Tint\", Color) = (1, 0.5, 0.25, 1)",
    "[NoScaleOffset] _Map%d (\"Texture\", 2D) = \"white\" { }",
};

static const char code[] =
    "\t\t\t#if defined(PROP_LAYER) || !defined(OPTIMIZER_ENABLED)\r\n"
    "\t\t\tfloat4 blendLayer(float4 base, float4 layer, float amount) // the end of the chain\r\n"
    "\t\t\t{\r\n"
    "\t\t\t\tfloat3 blended = lerp(base.rgb, base.rgb * layer.rgb, saturate(amount));\r\n"
    "\t\t\t\treturn float4(blended, base.a) / max(layer.a, 1e-4);\r\n"
    "\t\t\t}\r\n"
    "\t\t\t#endif\r\n";

char *generate_shader(size_t bytes, int properties, int passes, size_t *size)
{
    char *text = malloc(bytes + 128 * (size_t)properties + 1024 * (size_t)passes + 1024);
    if (text == NULL) {
        abort();
    }
    char *at = text + sprintf(text, "Shader \"Large\"\r\n{\r\n\tProperties\r\n\t{\r\n");
    for (int i = 0; i < properties - 2; i++) {
        at += sprintf(at, "\t\t");
        at += sprintf(at, declarations[i % 4], i);
        at += sprintf(at, "\r\n");
    }
    at += sprintf(at, "\t\t_Src (\"\", Float) = 5\r\n\t\t_Dst (\"\", Float) = 10\r\n\t}\r\n"
                      "\tSubShader\r\n\t{\r\n\t\tTags { \"Queue\" = \"Transparent\" }\r\n");
    for (int i = 0; i < passes; i++) {
        at += sprintf(at,
                      "\t\tPass\r\n\t\t{\r\n\t\t\tName \"Pass%d\"\r\n"
                      "\t\t\tTags { \"LightMode\" = \"ForwardBase\" }\r\n"
                      "\t\t\tStencil { Ref 1 Comp Always Pass Replace }\r\n"
                      "\t\t\tBlend [_Src] [_Dst]\r\n\t\t\tZWrite Off\r\n\t\t\tCull Back\r\n"
                      "\t\t\tCGPROGRAM\r\n",
                      i);
        while ((size_t)(at - text) < bytes / (size_t)passes * (size_t)(i + 1)) {
            at += sprintf(at, "%s", code);
        }
        at += sprintf(at, "\t\t\tENDCG\r\n\t\t}\r\n");
    }
    at += sprintf(at, "\t}\r\n}\r\n");
    *size = (size_t)(at - text);
    return text;
}
