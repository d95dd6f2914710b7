// Joins the controls to the stage. Whatever a visitor gives is shown as text nodes alone.
import {decode, hasTransparency} from './images.js';
import * as library from './library.js';
import {groups} from './modes.js';
import {highlighted, snippet} from './snippet.js';
import {Stage} from './stage.js';
import {paint, Tiles} from './tiles.js';

const TYPING_PAUSE_MS = 150;
const MOVING_PAUSE_MS = 60;

const byId = (id) => document.getElementById(id);
const radio = (name) => document.querySelector(`[name=${name}]:checked`).value;

const stage = new Stage(byId('canvas'), moved);
let tiles;
let files; // {source, destination}, each as `decode` gives it
let destinationIsOpaque = true; // the sample's faded side shows only where a mode needs it
let shown; // the last blend that worked: {blend, language, text, name}
let frame;
let typing;
let moving;

function say(message) {
  byId('message').textContent = message;
}

function draw() {
  cancelAnimationFrame(frame);
  shown?.blend.draw(stage.full, byId('alpha').checked);
}

function drawAll() {
  tiles.draw(stage, !destinationIsOpaque);
  draw();
}

function moved() {
  cancelAnimationFrame(frame);
  frame = requestAnimationFrame(draw);
  clearTimeout(moving);
  moving = setTimeout(drawAll, MOVING_PAUSE_MS);
  byId('place').textContent = `${stage.full.x}, ${stage.full.y}`;
}

function showProblem(kind, {message, line, column}, text) {
  byId('problem').className = message ? kind : '';
  byId('cause').textContent = message;
  const quoted = line ? text.split('\n')[line - 1] : undefined;
  const indent = [...(quoted ?? '')].slice(0, Math.max(column - 1, 0)).join('').replace(/[^\t]/gu, ' ');
  byId('where').textContent = line ? `Line ${line}, column ${column}` : '';
  byId('excerpt').textContent = quoted ? `${quoted}\n${indent}^` : '';
  byId(radio('language')).setAttribute('aria-invalid', kind === 'error');
}

function describe() {
  const {blend, language, text, name} = shown;
  const form = (straight) => (straight ? 'straight alpha' : 'premultiplied');
  const route = blend.route();
  byId('name').textContent = name;
  byId('taken').textContent = byId('taken').dataset.route = route.name;
  byId('reason').textContent = route.reason;
  byId('code').replaceChildren(...highlighted(snippet(radio('way'), language, text)));
  const forms = {
    source: form(blend.straightSource),
    destination: byId('alpha').checked ? form(blend.straightTarget) : 'as opaque',
  };
  for (const [role, file] of Object.entries(files)) {
    const {width, height} = stage.full[role];
    byId(role).querySelector('.file').textContent = file.name;
    byId(role).querySelector('.facts').textContent =
      `${width < file.width ? 'scaled to ' : ''}${width}×${height}, ${forms[role]}`;
    paint(byId(role).querySelector('canvas'), stage.small[role].image());
  }
}

// Takes the text in the editor. After an error, the picture and the C stay as they were.
function apply() {
  clearTimeout(typing);
  const language = radio('language');
  const text = byId(language).value;
  byId('state').hidden = language !== 'state';
  byId('formula').hidden = language !== 'formula';
  const name = tiles.select(language, text)?.name ?? `Your ${language}`;
  let blend;
  try {
    blend = new library.Blend({[language]: text}, radio('route'));
    blend.draw(stage.full, byId('alpha').checked);
  } catch (error) {
    if (!(error instanceof library.LibraryError)) throw error;
    blend?.destroy();
    draw();
    showProblem('error', error, text);
    return;
  }
  shown?.blend.destroy();
  shown = {blend, language, text, name};
  showProblem('warning', {message: blend.warning}, text);
  describe();
}

function choose(mode) {
  const language = mode.formula ? 'formula' : 'state';
  document.querySelector(`[name=language][value=${language}]`).checked = true;
  byId(language).value = mode[language];
  byId('alpha').checked = Boolean(mode.needsAlpha) || !destinationIsOpaque;
  apply();
}

// Takes a File for each role that it names: all of them, or none.
async function load(chosen) {
  const decoded = {};
  let name;
  try {
    for (const [role, file] of Object.entries(chosen)) {
      name = file.name;
      decoded[role] = await decode(file);
    }
    const next = {...files, ...decoded};
    stage.setImages(next.source.image, next.destination.image);
    files = next;
  } catch (error) {
    say(`“${name}” was not loaded: ${error.message}.`);
    return;
  }
  if (decoded.destination) {
    destinationIsOpaque = !hasTransparency(decoded.destination.image);
    byId('alpha').checked ||= !destinationIsOpaque;
  }
  say('');
  drawAll();
  describe();
}

function drop(event) {
  const [first, second, third] = event.dataTransfer.files;
  if (!first && event.target.matches?.('textarea')) return;
  event.preventDefault();
  if (!first || third) say('Drop one image file, or two: the destination, then the source.');
  else if (second) load({destination: first, source: second});
  else load({[event.target.closest?.('.slot')?.id ?? 'source']: first});
}

function save() {
  draw();
  stage.canvas.toBlob((blob) => {
    const link = document.createElement('a');
    link.href = URL.createObjectURL(blob);
    link.download = `anyblend-${shown.name.replace(/\W+/g, '-')}.png`;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  });
}

async function copyCode() {
  getSelection().selectAllChildren(byId('code'));
  try {
    await navigator.clipboard.writeText(byId('code').textContent);
    byId('copy').textContent = 'Copied';
    setTimeout(() => (byId('copy').textContent = 'Copy'), 1500);
  } catch {
    say('The browser refused the clipboard. The code is selected, for you to copy.');
  }
}

function listen() {
  const on = (selector, type, listener) =>
    document.querySelectorAll(selector).forEach((element) => element.addEventListener(type, listener));
  on('[name=language], [name=route]', 'change', apply);
  on('[name=way], #alpha', 'change', () => {
    draw();
    describe();
  });
  on('textarea', 'input', () => {
    clearTimeout(typing);
    typing = setTimeout(apply, TYPING_PAUSE_MS);
  });
  on('[type=file]', 'change', ({target}) => {
    if (target.files[0]) load({[target.closest('.slot').id]: target.files[0]});
    target.value = ''; // so that the same file can be chosen again
  });
  on('#save', 'click', save);
  on('#copy', 'click', copyCode);
  on('#canvas', 'webglcontextlost', () => stop('The browser took the WebGL context away. Reload the page.'));
  on('html', 'dragover', (event) => {
    event.preventDefault();
    document.body.dataset.dropping = event.target.closest?.('.slot')?.id ?? 'source';
  });
  on('html', 'dragleave', () => delete document.body.dataset.dropping);
  on('html', 'drop', (event) => {
    delete document.body.dataset.dropping;
    drop(event);
  });
}

function stop(message) {
  byId('status').textContent = message;
  document.body.className = 'stopped';
}

async function start() {
  const wantsFirst = new URLSearchParams(location.search).get('webgl') === '1';
  const {version, renderer} = await library.start(wantsFirst ? [1] : [2, 1]);
  byId('driver').textContent = byId('driver').title = renderer;
  byId(`webgl${version}`).setAttribute('aria-current', 'page');

  const sample = (name, width, height, isSource) => ({name, width, image: library.sample(width, height, isSource)});
  files = {source: sample('colour wheel', 520, 520, true), destination: sample('sunset', 960, 600, false)};
  stage.setImages(files.source.image, files.destination.image);
  tiles = new Tiles(byId('modes'), groups(), choose);
  const modes = tiles.all.map(({mode}) => mode);
  byId('formula').value = modes.find((mode) => mode.formula).formula;
  byId('auto').checked = true; // a browser may restore the controls of an earlier visit
  choose(modes.find((mode) => mode.name === 'HardLight'));
  drawAll();
  listen();
  document.body.className = 'ready';
}

start().catch((error) => stop(`The page cannot start: ${error.message}.`));
