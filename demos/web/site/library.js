// anyblend, as objects around the functions of exports.c. A failure is thrown as a LibraryError.
import instantiate from './anyblend.js';

const ROUTES = {auto: 0, native: 1, rewrite: 2, copy: 4, cpu: 5};
let wasm;

const text = (address) => wasm.UTF8ToString(address);

export class LibraryError extends Error {
  constructor() {
    super(text(wasm._page_error_message()));
    this.line = wasm._page_error_line();
    this.column = wasm._page_error_column();
  }
}

function checked(result) {
  if (!result) throw new LibraryError();
  return result;
}

// Returns what `use` makes of the memory at `address`, and frees that.
function using(address, use) {
  if (!address) throw new Error('there is not enough memory');
  try {
    return use(address);
  } finally {
    wasm._free(address);
  }
}

const withBytes = (count, use) => using(wasm._malloc(count), use);

// C would stop reading at a NUL, and so accept what follows unseen.
const withString = (string, use) => using(wasm.allocateUTF8(string.replaceAll('\0', '\ufffd')), use);

function imageAt(address, width, height) {
  const bytes = wasm.HEAPU8.subarray(address, address + width * height * 4);
  return new ImageData(new Uint8ClampedArray(bytes), width, height);
}

// Starts on the first of the WebGL versions that the browser has.
export async function start(versions) {
  wasm = await instantiate();
  const version = checked(versions.find((each) => wasm._page_start(each)));
  return {version, renderer: text(wasm._page_renderer())};
}

function listed(nameOf) {
  const names = [];
  for (let name; (name = nameOf(names.length));) names.push(text(name));
  return names;
}

export const operations = () => listed(wasm._page_operation);
export const compositions = () => listed(wasm._page_composition);
export const presets = () =>
  listed(wasm._page_preset).map((name, index) => ({name, state: text(wasm._page_preset_text(index))}));

export function sample(width, height, isSource) {
  return withBytes(width * height * 4, (pixels) => {
    wasm._page_sample(pixels, width, height, isSource);
    return imageAt(pixels, width, height);
  });
}

export class Picture {
  // `image` is an ImageData, and `scale` is at most 1.
  constructor({data, width, height}, scale) {
    this.handle = withBytes(data.length, (pixels) => {
      wasm.HEAPU8.set(data, pixels);
      return checked(wasm._page_picture(pixels, width, height, scale));
    });
    this.width = wasm._page_picture_width(this.handle);
    this.height = wasm._page_picture_height(this.handle);
  }

  image() {
    return imageAt(wasm._page_picture_pixels(this.handle), this.width, this.height);
  }

  destroy() {
    wasm._page_picture_destroy(this.handle);
  }
}

export class Blend {
  // Takes state text or a formula. Without a route it compiles nothing, and works only in memory.
  constructor({state = '', formula}, route) {
    const create = (glsl) =>
      withString(state, (words) => wasm._page_blend(words, glsl, ROUTES[route] ?? 0, route !== undefined));
    this.handle = checked(formula === undefined ? create(0) : withString(formula, create));
    this.warning = text(wasm._page_error_message());
    this.straightSource = Boolean(wasm._page_blend_is_straight(this.handle, true));
    this.straightTarget = Boolean(wasm._page_blend_is_straight(this.handle, false));
  }

  route() {
    return {name: text(wasm._page_blend_route(this.handle)), reason: text(wasm._page_blend_reason(this.handle))};
  }

  // Draws into the bottom-left corner of the canvas, unless `pixels` is given.
  draw({source, destination, x, y}, useAlpha, pixels = 0) {
    checked(wasm._page_draw(this.handle, source.handle, destination.handle, x, y, useAlpha, pixels));
  }

  inMemory(composition, useAlpha) {
    const {width, height} = composition.destination;
    return withBytes(width * height * 4, (pixels) => {
      this.draw(composition, useAlpha, pixels);
      return imageAt(pixels, width, height);
    });
  }

  destroy() {
    wasm._page_blend_destroy(this.handle);
  }
}
