// A radio button with a thumbnail for each mode.
import {Blend} from './library.js';

// The option keeps these many small canvases off the GPU.
const contextOf = (canvas) => canvas.getContext('2d', {willReadFrequently: true});

export function paint(canvas, image) {
  if (canvas.width !== image.width || canvas.height !== image.height) {
    Object.assign(canvas, {width: image.width, height: image.height});
  }
  contextOf(canvas).putImageData(image, 0, 0);
}

export class Tiles {
  all = [];

  constructor(container, groups, onChoose) {
    const copy = (id) => document.getElementById(id).content.firstElementChild.cloneNode(true);
    for (const [title, modes] of Object.entries(groups)) {
      const group = copy('group');
      group.querySelector('legend').textContent = title;
      for (const mode of modes) {
        const element = copy('tile');
        const [input, canvas, name] = element.children;
        name.append(...mode.name.split(/(?<=.)(?=[A-Z][a-z])/).flatMap((word) => [word, document.createElement('wbr')]));
        element.title = mode.state ?? mode.name;
        input.addEventListener('click', () => onChoose(mode)); // arrow keys click too
        group.append(element);
        this.all.push({mode, input, canvas, blend: new Blend(mode, mode.formula && 'auto')});
      }
      container.append(group);
    }
  }

  // Checks the tile that has this text, if one does, and returns its mode.
  select(language, text) {
    for (const {mode, input} of this.all) input.checked = mode[language] === text;
    return this.all.find(({input}) => input.checked)?.mode;
  }

  // A state is blended by the CPU, which compiles nothing. A formula needs the stage's canvas, so
  // draw that again afterwards.
  draw(stage, useAlpha) {
    const {width, height} = stage.small.destination;
    for (const {mode, canvas, blend} of this.all) {
      if (mode.formula) {
        blend.draw(stage.small, useAlpha);
        Object.assign(canvas, {width, height});
        contextOf(canvas).drawImage(stage.canvas, 0, stage.canvas.height - height, width, height, 0, 0, width, height);
      } else {
        paint(canvas, blend.inMemory(stage.small, useAlpha || Boolean(mode.needsAlpha)));
      }
    }
  }
}
