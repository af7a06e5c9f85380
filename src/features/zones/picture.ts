// The picture under the zones: any that the browser reads, made small enough to live in the scene.

import type { Core } from '../../core';
import { checkSize } from '../../formats/document';
import { InputError } from '../../formats/errors';
import { fittedBox } from '../../scene/zones/pictureBox';

const MAX_PICTURE_BYTES = 64 * 2 ** 20;
const LONGEST_SIDE = 2048;
/** Well under the scene's limit, because the picture is saved again with every edit. */
const LONGEST_URL = 1e6;
/** A picture whose mean brightness is below this share of white would be lost on the dark table. */
const DARK = 0.3;
const UNREADABLE =
  'It is not a picture that this browser reads. It may be damaged, or in a format such as HEIC or TIFF. Save it as PNG, JPEG or WebP.';

type Picture = ImageBitmap | HTMLImageElement;

/** An SVG file needs an image element. That runs none of its scripts, and fetches nothing. */
async function readSvg(file: File): Promise<HTMLImageElement> {
  const reader = new FileReader();
  // Some browsers refuse to give back the pixels of an SVG from a blob's address.
  reader.readAsDataURL(new Blob([file], { type: 'image/svg+xml' }));
  await new Promise((resolve) => (reader.onloadend = resolve));
  const image = new Image();
  image.src = String(reader.result);
  await image.decode();
  return image;
}

/** Goes by the content, because a file's name and type may be wrong. */
async function read(file: File): Promise<Picture> {
  const picture = await createImageBitmap(file)
    .catch(() => readSvg(file))
    .catch(() => undefined);
  if (!picture?.width || !picture.height) throw new InputError(UNREADABLE);
  return picture;
}

function draw(picture: Picture, longestSide: number): CanvasRenderingContext2D {
  const scale = longestSide / Math.max(picture.width, picture.height);
  const canvas = document.createElement('canvas');
  canvas.width = Math.max(1, Math.round(picture.width * scale));
  canvas.height = Math.max(1, Math.round(picture.height * scale));
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  context.imageSmoothingQuality = 'high';
  context.drawImage(picture, 0, 0, canvas.width, canvas.height);
  return context;
}

/** Transparent parts do not count. */
function isDark(picture: Picture): boolean {
  const context = draw(picture, 256);
  const { data } = context.getImageData(0, 0, context.canvas.width, context.canvas.height);
  let [light, cover] = [0, 0];
  for (let i = 0; i < data.length; i += 4) {
    light += (data[i + 3] * Math.max(data[i], data[i + 1], data[i + 2])) / 255;
    cover += data[i + 3];
  }
  return light < DARK * cover;
}

function encode(picture: Picture, longestSide: number): string {
  const context = draw(picture, longestSide);
  const { canvas } = context;
  // Black lines on a transparent ground are meant for paper.
  if (isDark(picture)) {
    context.globalCompositeOperation = 'destination-over';
    context.fillStyle = 'white';
    context.fillRect(0, 0, canvas.width, canvas.height);
  }
  const url = canvas.toDataURL('image/webp', 0.85); // A browser that cannot write WebP gives PNG.
  return url.length > LONGEST_URL ? encode(picture, 0.7 * longestSide) : url;
}

export async function openBackground(core: Core, file: File): Promise<void> {
  checkSize(file.size, MAX_PICTURE_BYTES);
  const picture = await read(file);
  const hasPixels = picture instanceof ImageBitmap;
  // An SVG is sharp at any size, however small a size it states.
  const ownSide = hasPixels ? Math.max(picture.width, picture.height) : Infinity;
  const url = encode(picture, Math.min(ownSide, LONGEST_SIDE));
  const backgroundBox = fittedBox(picture.width / picture.height, core.rig.current().size);
  if (hasPixels) picture.close();
  core.scene.edit((scene) => Object.assign(scene, { background: url, backgroundBox }));
}
