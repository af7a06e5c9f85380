// The picture under the zones.

import type { Core } from '../../core';
import { checkSize } from '../../formats/document';
import { InputError } from '../../formats/errors';

const MAX_PICTURE_BYTES = 64 * 2 ** 20;
const LONGEST_SIDE = 2048;
/** Well under the scene's limit, because the picture is saved again with every edit. */
const LONGEST_URL = 1e6;

function encode(picture: ImageBitmap, scale: number): string {
  const canvas = document.createElement('canvas');
  canvas.width = Math.ceil(picture.width * scale);
  canvas.height = Math.ceil(picture.height * scale);
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  context.imageSmoothingQuality = 'high';
  context.drawImage(picture, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL('image/webp', 0.85); // A browser that cannot write WebP gives PNG.
}

export async function openBackground(core: Core, file: File): Promise<void> {
  checkSize(file.size, MAX_PICTURE_BYTES);
  const picture = await createImageBitmap(file).catch(() => {
    throw new InputError('It is not a picture that this browser reads. Try PNG, JPEG or WebP.');
  });
  let scale = Math.min(1, LONGEST_SIDE / Math.max(picture.width, picture.height));
  let url = encode(picture, scale);
  while (url.length > LONGEST_URL) url = encode(picture, (scale *= 0.7));
  picture.close();
  core.scene.edit((scene) => (scene.background = url));
}
