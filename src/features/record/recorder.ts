import { writeWav } from '../../formats/wav';
import type { AudioHost } from '../../host/browser/browserHost';

/** About 23 minutes of stereo at 48 kHz. */
const MAX_SAMPLES = 2 ** 27;
const COLLECT_MILLISECONDS = 200;

/** Records the host's outputs from the moment that it is made. */
export class Recorder {
  private readonly chunks: Float32Array[] = [];
  private samples = 0;
  private readonly timer: ReturnType<typeof setInterval>;

  constructor(
    private readonly host: AudioHost,
    onProgress: (seconds: number, full: boolean) => void,
  ) {
    host.link.setRecording(true);
    this.timer = setInterval(() => {
      this.collect();
      onProgress(this.frames / host.context.sampleRate, this.samples >= MAX_SAMPLES);
    }, COLLECT_MILLISECONDS);
  }

  stop(): { wav: Uint8Array<ArrayBuffer>; complete: boolean } {
    const { link, format, context } = this.host;
    clearInterval(this.timer);
    link.setRecording(false);
    this.collect();
    const channels = Array.from(
      { length: format.outputCount },
      () => new Float32Array(this.frames),
    );
    let frame = 0;
    for (const chunk of this.chunks.splice(0)) {
      for (let at = 0; at < chunk.length; frame++) {
        for (const channel of channels) channel[frame] = chunk[at++];
      }
    }
    const wav = writeWav({ sampleRate: context.sampleRate, channels });
    return { wav, complete: !link.recordingOverran };
  }

  private get frames(): number {
    return this.samples / this.host.format.outputCount;
  }

  private collect(): void {
    const chunk = this.host.link.takeRecording();
    this.chunks.push(chunk);
    this.samples += chunk.length;
  }
}
