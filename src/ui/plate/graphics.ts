// How much drawing the machine can afford. Without a GPU, every pixel competes with the audio.

import { clamp } from '../../dsp/math';

export type Quality = 'draft' | 'fine';

const SOFTWARE_PIXELS: Record<Quality, number> = { draft: 130_000, fine: 620_000 };

/** Needs a context of its own, because antialiasing is fixed when a context is made. */
export function rendersInSoftware(): boolean {
  const gl = document.createElement('canvas').getContext('webgl2');
  if (!gl) return false;
  let name: string = gl.getParameter(gl.RENDERER);
  // Only some browsers mask the name, and the others warn if the extension is used.
  const unmasked = name === 'WebKit WebGL' && gl.getExtension('WEBGL_debug_renderer_info');
  if (unmasked) name = gl.getParameter(unmasked.UNMASKED_RENDERER_WEBGL);
  return /swiftshader|llvmpipe|software|basic render/i.test(name);
}

export const softwarePixelRatio = (quality: Quality, width: number, height: number): number =>
  clamp(Math.sqrt(SOFTWARE_PIXELS[quality] / (width * height)), quality === 'fine' ? 1 : 0, 2);
