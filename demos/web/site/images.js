// Reads image files as straight, unconverted RGBA bytes.

const MAX_SIDE = 4096;
const OPTIONS = {premultiplyAlpha: 'none', colorSpaceConversion: 'none'};
let gl;

// A 2D canvas would premultiply, and so lose the colours of faint pixels. A texture keeps them.
function pixelsOf(bitmap) {
  const image = new ImageData(bitmap.width, bitmap.height);
  const texture = gl.createTexture();
  const framebuffer = gl.createFramebuffer();
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, bitmap);
  gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
  gl.readPixels(0, 0, image.width, image.height, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(image.data.buffer));
  gl.deleteFramebuffer(framebuffer);
  gl.deleteTexture(texture);
  bitmap.close();
  if (gl.getError() !== gl.NO_ERROR) throw new Error('WebGL could not read its pixels');
  return image;
}

// Gives {name, image, width}. The image is narrower than `width` if it had to be scaled down.
export async function decode(file) {
  let bitmap = await createImageBitmap(file, OPTIONS).catch(() => {
    throw new Error('it is not a PNG, a JPEG or another image that this browser can decode');
  });
  if (!gl || gl.isContextLost()) gl = document.createElement('canvas').getContext('webgl');
  const {width, height} = bitmap;
  const scale = Math.min(MAX_SIDE, gl.getParameter(gl.MAX_TEXTURE_SIZE)) / Math.max(width, height);
  if (scale < 1) {
    const [resizeWidth, resizeHeight] = [width, height].map((side) => Math.max(Math.round(side * scale), 1));
    bitmap.close();
    bitmap = await createImageBitmap(file, {...OPTIONS, resizeWidth, resizeHeight, resizeQuality: 'high'});
  }
  return {name: file.name, image: pixelsOf(bitmap), width};
}

export const hasTransparency = ({data}) => data.some((byte, index) => index % 4 === 3 && byte < 255);
