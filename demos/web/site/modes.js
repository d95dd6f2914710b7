// The modes on offer, in groups. Presets and operations come from the library's own tables.
import * as library from './library.js';

function formula(name, comment, lines) {
  const body = [`vec3 s = source.rgb, d = destination.rgb;`, ...lines, 'return vec4(colour, destination.a);'];
  const head = `// ${comment}\nvec4 blend_formula(vec4 source, vec4 destination) {`;
  return {name, formula: `${head}\n${body.map((line) => `  ${line}\n`).join('')}}`};
}

const FORMULAS = [
  formula('wrap add', 'Adds bytes, which wrap around at 256.', [
    'vec3 sum = floor((s * source.a + d) * 255.0 + 0.5);',
    'vec3 colour = mod(sum, 256.0) / 255.0;',
  ]),
  formula('alpha 128', 'An alpha of 128 means 1, so 255 overshoots.', [
    'vec3 colour = mix(d, s, source.a * 255.0 / 128.0);',
  ]),
  formula('gamma 2.2', 'Blends in linear light on a plain RGBA8 target.', [
    'vec3 g = vec3(2.2);',
    'vec3 light = mix(pow(d, g), pow(s, g), source.a);',
    'vec3 colour = pow(light, 1.0 / g);',
  ]),
  formula('heat map', 'The alpha reveals a view in false colours.', [
    'float y = dot(d, vec3(0.30, 0.59, 0.11));',
    'vec3 heat = clamp(3.0 * y - vec3(0, 1, 2), 0., 1.);',
    'vec3 colour = mix(d, heat, source.a);',
  ]),
];

export function groups() {
  const names = library.operations();
  const range = (first, next, state) => names
    .slice(names.indexOf(first), next && names.indexOf(next))
    .map((name) => ({name: name.replace(/^Logical/, ''), state: state(name)}));
  const straight = (name) => `BlendOp ${name}\nSourceAlpha Straight`;

  return {
    'Advanced equations': range('Multiply', 'Normal', straight),
    'Editors’ modes, and NVIDIA’s': range('Normal', undefined, straight),
    'Logic operations': range('LogicalClear', 'Multiply', (name) => `BlendOp ${name}`),
    'Porter-Duff': library.compositions().map((words) =>
      ({name: words.split(' ')[1], state: `${straight('Normal')}\n${words}`, needsAlpha: true})),
    'Presets and arithmetic': [
      ...library.presets(),
      ...range('Add', 'LogicalClear', (name) => `Blend One One\nBlendOp ${name}`),
    ],
    'Formulas': FORMULAS,
  };
}
