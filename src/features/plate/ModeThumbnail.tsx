import { useEffect, useRef } from 'react';
import { clamp } from '../../dsp/math';
import type { LayerModes } from '../../scene/body/modes';
import { themePalette } from '../../ui/charts/palette';
import { bytesOf } from '../../ui/plate/appearance';

interface Props {
  plateModes: LayerModes;
  rank: number;
  /** Length over width. */
  aspect: number;
  /** Cuts the picture to the plate's outline. */
  clipPath?: string;
}

/**
 * Enough samples for this many nodal lines. The browser scales the picture down without aliasing. The
 * steps are coarse, because each new grid must be located in the solver's mesh.
 */
const samplesFor = (lines: number) => Math.min(40 * Math.ceil((lines + 1) / 10), 200);

/** Warm and cool move in opposite phase, and the nodal lines between them are dark. */
function paint(canvas: HTMLCanvasElement, { modes, shapes }: LayerModes, rank: number) {
  const [columns, rows] = [samplesFor(modes[rank].m), samplesFor(modes[rank].n)];
  const grid = shapes.grid(rank, columns, rows);
  const { accent, cool } = themePalette();
  const [warm, cold] = [bytesOf(accent), bytesOf(cool)];
  const image = new ImageData(columns, rows);
  const pixels = image.data;
  for (let row = 0, at = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const value = grid[(rows - 1 - row) * columns + column];
      const color = value > 0 ? warm : cold;
      pixels[at++] = color[0];
      pixels[at++] = color[1];
      pixels[at++] = color[2];
      pixels[at++] = (300 * Math.abs(value)) / (0.5 + Math.abs(value));
    }
  }
  if (canvas.width !== columns || canvas.height !== rows) {
    Object.assign(canvas, { width: columns, height: rows });
  }
  // The hint keeps so small a canvas off the GPU, which the plate needs.
  canvas.getContext('2d', { willReadFrequently: true })?.putImageData(image, 0, 0);
}

const BOX_ASPECT = 1.5;

export function ModeThumbnail({ plateModes, rank, aspect, clipPath }: Props) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const painted = useRef(false);
  useEffect(() => {
    const element = canvas.current as HTMLCanvasElement;
    const repaint = () => paint(element, plateModes, rank);
    // A new row must not be blank. An old one waits until the slider's own task is over.
    const timer = painted.current ? setTimeout(repaint) : void repaint();
    painted.current = true;
    return () => clearTimeout(timer);
  }, [plateModes, rank]);
  const share = (ratio: number) => `${100 * clamp(ratio, 0.25, 1)}%`;
  return (
    <span className="mode-thumbnail" style={{ aspectRatio: BOX_ASPECT }} aria-hidden>
      <canvas
        ref={canvas}
        style={{ width: share(aspect / BOX_ASPECT), height: share(BOX_ASPECT / aspect), clipPath }}
      />
    </span>
  );
}
