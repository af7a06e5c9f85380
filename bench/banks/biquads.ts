// The browser's own filters: a band-pass node and a gain node for each mode.

import { FRAMES, hertz, NOISE, SAMPLE_RATE, type Filter } from '../workload';
import type { Bank } from './bank';

function graph(filters: Filter[]): OfflineAudioContext {
  const context = new OfflineAudioContext(1, FRAMES, SAMPLE_RATE);
  const buffer = context.createBuffer(1, FRAMES, SAMPLE_RATE);
  buffer.copyToChannel(NOISE, 0);
  const source = new AudioBufferSourceNode(context, { buffer });
  for (const filter of filters) {
    // The node's peak gain is 1, and its poles have r² = (1 − α)/(1 + α) with α = sin ω / 2Q.
    const squared = filter.radius ** 2;
    const Q = (Math.sin(filter.angle) * (1 + squared)) / (2 * (1 - squared));
    source
      .connect(new BiquadFilterNode(context, { type: 'bandpass', frequency: hertz(filter), Q }))
      .connect(new GainNode(context, { gain: (2 * filter.gain) / (1 - squared) }))
      .connect(context.destination);
  }
  source.start();
  return context;
}

export function biquadBank(filters: Filter[]): Bank {
  const output = new Float32Array(FRAMES);
  async function run() {
    const context = graph(filters);
    const start = performance.now();
    const rendered = await context.startRendering();
    const milliseconds = performance.now() - start;
    rendered.copyFromChannel(output, 0);
    return milliseconds;
  }
  return { name: 'BiquadFilterNodes', output, run };
}
