// The canvas: two pictures at full size and as thumbnails, and the source's place.
import {Picture} from './library.js';

const THUMBNAIL_SIDE = 160;
const MOVES = {ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1]};

export class Stage {
  full;
  small;
  #scale;

  constructor(canvas, onMove) {
    this.canvas = canvas;
    this.onMove = onMove;
    canvas.addEventListener('pointerdown', (event) => this.#drag(event));
    canvas.addEventListener('keydown', (event) => this.#press(event));
  }

  // Takes two ImageData. A source that is larger than the destination is scaled to fit it.
  setImages(source, destination) {
    const fit = Math.min(1, destination.width / source.width, destination.height / source.height);
    const scale = Math.min(1, THUMBNAIL_SIDE / Math.max(destination.width, destination.height));
    const made = [];
    try {
      made.push(new Picture(source, fit));
      made.push(new Picture(destination, 1));
      made.push(new Picture(source, fit * scale));
      made.push(new Picture(destination, scale));
    } catch (error) {
      made.forEach((picture) => picture.destroy());
      throw error;
    }
    for (const old of [this.full, this.small]) {
      old?.source.destroy();
      old?.destination.destroy();
    }
    this.full = {source: made[0], destination: made[1]};
    this.small = {source: made[2], destination: made[3]};
    this.#scale = scale;
    this.canvas.width = destination.width;
    this.canvas.height = destination.height;
    this.canvas.style.setProperty('--aspect', destination.width / destination.height);
    this.canvas.classList.toggle('enlarged', scale === 1);
    this.#centre();
  }

  #centre() {
    const {source, destination} = this.full;
    this.#place((destination.width - source.width) >> 1, (destination.height - source.height) >> 1);
  }

  // The source's middle stays on the canvas, so that it cannot be lost.
  #place(x, y) {
    const {source, destination} = this.full;
    const limit = (value, side) =>
      Math.min(Math.max(Math.round(value), -(source[side] >> 1)), destination[side] - 1 - (source[side] >> 1));
    Object.assign(this.full, {x: limit(x, 'width'), y: limit(y, 'height')});
    Object.assign(this.small, {x: Math.round(this.full.x * this.#scale), y: Math.round(this.full.y * this.#scale)});
    this.onMove();
  }

  #drag(start) {
    if (start.button !== 0 || !start.isPrimary) return;
    const {x, y} = this.full;
    const zoom = this.canvas.getBoundingClientRect().width / this.canvas.width;
    this.canvas.setPointerCapture(start.pointerId);
    this.canvas.onpointermove = (now) => {
      if (now.pointerId !== start.pointerId) return;
      this.#place(x + (now.clientX - start.clientX) / zoom, y + (now.clientY - start.clientY) / zoom);
    };
    this.canvas.onpointerup = this.canvas.onpointercancel = () => (this.canvas.onpointermove = null);
  }

  #press(event) {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    if (event.key in MOVES) {
      const [x, y] = MOVES[event.key].map((step) => step * (event.shiftKey ? 1 : 10));
      this.#place(this.full.x + x, this.full.y + y);
    } else if (event.key === 'Home') {
      this.#centre();
    } else {
      return;
    }
    event.preventDefault();
  }
}
