import { fadeOut } from '../../dsp/spectrum';

const FADE_SECONDS = 0.01;

let context: AudioContext | undefined;

/** Plays samples once, past the engine. Returns the function that stops them. */
export function playSamples(
  samples: Float32Array,
  sampleRate: number,
  gain: number,
  onEnd: () => void,
) {
  const output = (context ??= new AudioContext());
  const scaled = samples.map((x) => gain * x);
  fadeOut(scaled, scaled.length, Math.round(FADE_SECONDS * sampleRate));
  const buffer = new AudioBuffer({ sampleRate, length: scaled.length });
  buffer.getChannelData(0).set(scaled);
  const source = new AudioBufferSourceNode(output, { buffer });
  source.connect(output.destination);
  source.onended = onEnd;
  source.start();
  void output.resume();
  return () => {
    source.onended = null;
    source.stop();
  };
}
