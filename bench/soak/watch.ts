// Watches the audio thread from inside. These functions are sent to the browser as text.

export interface AudioReading {
  /** How many worklet nodes the page has made. A further one means that the engine was restarted. */
  nodes: number;
  state: AudioContextState;
  /** Seconds of sound that the engine has rendered, and those of them that were not silent. */
  rendered: number;
  sounding: number;
  samples: number;
  nonFinite: number;
  /** The longest time between two blocks, in seconds. */
  longestPause: number;
  underruns?: number;
  underrunSeconds?: number;
}

declare global {
  interface Window {
    readAudio(): AudioReading;
    resetAudio(): void;
  }
}

/** Runs before the page's own scripts, and leaves the app as it was built. */
export function watchAudio(): void {
  const [FRAMES, SOUNDING, SAMPLES, NON_FINITE, PAUSE, LAST] = [0, 1, 2, 3, 4, 5];
  // The virtual table's monitor turns bad samples into silence, so the node's output alone would
  // prove nothing. The engine's channels and the table's are checked before it.
  const inWorklet = `
    const register = registerProcessor;
    globalThis.registerProcessor = (name, Processor) => register(name, class extends Processor {
      constructor(options) {
        super(options);
        this.counts = options.processorOptions.counts;
        const { thread } = this;
        const afterBlock = thread.afterBlock.bind(thread);
        thread.afterBlock = (engine, frames) => (afterBlock(engine, frames), this.count(engine, frames));
      }
      check(channels, frames) {
        let loudest = 0;
        for (let c = 0; c < channels.length; c++) {
          const channel = channels[c];
          for (let i = 0; i < frames; i++) {
            if (!Number.isFinite(channel[i])) this.counts[${NON_FINITE}]++;
            else if (channel[i] > loudest) loudest = channel[i];
          }
        }
        this.counts[${SAMPLES}] += channels.length * frames;
        return loudest > 1e-3;
      }
      count(engine, frames) {
        const { simulation } = this.thread.loop;
        if (this.check(engine.outputs, frames)) this.counts[${SOUNDING}] += frames;
        if (simulation) this.check(simulation.table.heard, frames);
        this.counts[${FRAMES}] += frames;
      }
      process(inputs, outputs) {
        const alive = super.process(inputs, outputs);
        const { counts } = this;
        const now = Date.now();
        this.check(outputs[0], outputs[0][0].length);
        if (counts[${LAST}]) counts[${PAUSE}] = Math.max(counts[${PAUSE}], now - counts[${LAST}]);
        counts[${LAST}] = now;
        return alive;
      }
    });`;
  if (!crossOriginIsolated) return;
  const counts = new Float64Array(new SharedArrayBuffer(8 * (LAST + 1)));
  type Stats = { underrunEvents: number; underrunDuration: number };
  let context: BaseAudioContext & { playbackStats?: Stats };
  let nodes = 0;

  const { addModule } = AudioWorklet.prototype;
  const url = URL.createObjectURL(new Blob([inWorklet], { type: 'text/javascript' }));
  AudioWorklet.prototype.addModule = async function (module) {
    await addModule.call(this, url);
    await addModule.call(this, module);
  };
  window.AudioWorkletNode = class extends AudioWorkletNode {
    constructor(owner: BaseAudioContext, name: string, options?: AudioWorkletNodeOptions) {
      super(owner, name, {
        ...options,
        processorOptions: { ...options?.processorOptions, counts },
      });
      context = owner;
      nodes++;
    }
  };
  window.resetAudio = () => void counts.fill(0);
  window.readAudio = () => ({
    nodes,
    state: context.state,
    rendered: counts[FRAMES] / context.sampleRate,
    sounding: counts[SOUNDING] / context.sampleRate,
    samples: counts[SAMPLES],
    nonFinite: counts[NON_FINITE],
    longestPause: Math.max(counts[PAUSE], counts[LAST] && Date.now() - counts[LAST]) / 1000,
    underruns: context.playbackStats?.underrunEvents,
    underrunSeconds: context.playbackStats?.underrunDuration,
  });
}

/** Plays a worklet that does nothing, in a context like the app's. Returns a reader of its underruns. */
export async function playEmptyWorklet() {
  const context = new AudioContext({ latencyHint: 'interactive', sampleRate: 48_000 });
  // Chromium moves a context that stays exactly silent to a timer of its own, away from the device.
  const source = `registerProcessor('empty', class extends AudioWorkletProcessor {
    process(inputs, outputs) { outputs[0][0][0] = 1e-6; return true; }
  });`;
  await context.audioWorklet.addModule(
    URL.createObjectURL(new Blob([source], { type: 'text/javascript' })),
  );
  new AudioWorkletNode(context, 'empty', { outputChannelCount: [2] }).connect(context.destination);
  await context.resume();
  return () => {
    const stats = Reflect.get(context, 'playbackStats') as Record<string, number> | undefined;
    return { underruns: stats?.underrunEvents, underrunSeconds: stats?.underrunDuration };
  };
}
