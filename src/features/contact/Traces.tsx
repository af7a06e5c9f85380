// Live traces of force and sound, after Figs. 6 and 7 of DiFilippo and Pai (2000).

import { useEffect, useRef, useState } from 'react';
import { every, stopAll, useAudio, useCore } from '../../core';
import { formatNumber } from '../../formats/parameter';
import { History, HISTORY_SECONDS } from './history';

const DRAW_MILLISECONDS = 30;

interface Lane {
  title: string;
  unit: string;
  /** The smallest full scale. */
  least: number;
  /** Where zero lies, from 0 at the top to 1 at the bottom. */
  zero: number;
  /** Fills from minus to plus the value. */
  mirrored?: boolean;
  column: 'normal' | 'tangential' | 'audio' | 'sound';
}

const LANES: Lane[] = [
  { title: 'Normal force', column: 'normal', unit: 'N', least: 2, zero: 0.97 },
  { title: 'Tangential force', column: 'tangential', unit: 'N', least: 0.5, zero: 0.5 },
  { title: 'Audio force', column: 'audio', unit: 'N', least: 1, zero: 0.5 },
  { title: 'Sound', column: 'sound', unit: '', least: 0.0625, zero: 0.5, mirrored: true },
];

/** Draws the range of the values under each pixel, and returns the largest magnitude. */
function draw(canvas: HTMLCanvasElement, lane: Lane, values: Float32Array): number {
  const context = canvas.getContext('2d');
  const peak = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  if (!context) return peak;
  const { width, height } = canvas;
  // The full scale is a power of two, so that it does not change with every new peak.
  const scale = (lane.zero * height) / 2 ** Math.ceil(Math.log2(Math.max(peak, lane.least)));
  const thickness = Math.ceil(devicePixelRatio);
  context.clearRect(0, 0, width, height);
  context.fillStyle = getComputedStyle(canvas).color;
  for (let x = 0, row = 0; x < width; x++) {
    let [low, high] = [values[row], values[row]];
    while (row < ((x + 1) * (values.length - 1)) / width) {
      low = Math.min(low, values[++row]);
      high = Math.max(high, values[row]);
    }
    if (lane.mirrored) low = -high;
    context.fillRect(x, lane.zero * height - high * scale, 1, (high - low) * scale + thickness);
  }
  return peak;
}

export function Traces() {
  const host = useAudio(useCore().audio.runningHost);
  const [history] = useState(() => new History());
  const root = useRef<HTMLDivElement>(null);

  useEffect(() => {
    const canvases = [...(root.current?.querySelectorAll('canvas') ?? [])];
    const readouts = [...(root.current?.querySelectorAll('.peak') ?? [])];
    const drawAll = () =>
      LANES.forEach((lane, i) => {
        const peak = draw(canvases[i], lane, history[lane.column]);
        readouts[i].textContent = `peak ${formatNumber(Number(peak.toFixed(2)))} ${lane.unit}`;
      });
    const resizing = new ResizeObserver(() => {
      for (const canvas of canvases) {
        canvas.width = canvas.clientWidth * devicePixelRatio;
        canvas.height = canvas.clientHeight * devicePixelRatio;
      }
      drawAll();
    });
    resizing.observe(canvases[0]);
    const tracing = host
      ? [host.watchScopes(), every(DRAW_MILLISECONDS, () => history.collect(host) && drawAll())]
      : [];
    return stopAll(() => resizing.disconnect(), ...tracing);
  }, [host, history]);

  return (
    <div ref={root} className="panel contact-traces">
      {LANES.map(({ title, column }) => (
        <div key={column} className={`contact-trace ${column}`} role="group" aria-label={title}>
          <div className="row">
            <h2 className="grow">{title}</h2>
            <span className="note peak" />
          </div>
          <canvas role="img" aria-label={`${title} in the last ${HISTORY_SECONDS} seconds`} />
        </div>
      ))}
      <p className="note">The last {HISTORY_SECONDS} s. The traces wait while nothing happens.</p>
    </div>
  );
}
