import type { Wav } from '../../../formats/wav';
import { stopAll, type Stop } from '../../../runtime/timers';
import { resample } from '../../browser/playback';
import { FEED_FRAMES } from '../protocol';
import type { Line } from './line';

/** Smaller parts than this are not worth a message. */
const LEAST_FRAMES = FEED_FRAMES / 8;

/** The server would refuse a file with one bad sample. The engine takes such a sample for silence too. */
const finite = (sample: number) => (Number.isFinite(sample) ? sample : 0);

/** Sends a file in parts, each time that the JACK process has played some. So a hidden tab keeps up too. */
export function feedFile(
  line: Line,
  sound: Wav,
  file: { sampleRate: number; loops(): boolean; onEnd(): void },
): Stop {
  let sides: Float32Array[] | undefined;
  let [position, ahead] = [0, 0];
  let stopped = false;

  function topUp(): void {
    if (!sides || stopped) return;
    const room = FEED_FRAMES - ahead;
    const parts = sides.map(() => new Float32Array(room));
    const { length } = sides[0];
    let filled = 0;
    while (filled < room && (position < length || file.loops())) {
      position %= length;
      const end = Math.min(length, position + room - filled);
      sides.forEach((side, c) => parts[c].set(side.subarray(position, end), filled));
      filled += end - position;
      position = end;
    }
    const [left, right] = parts.map((part) => part.subarray(0, filled).map(finite));
    if (filled > 0) line.call('feed', left, right);
    if ((ahead += filled) <= 0) file.onEnd();
  }

  resample(sound, 2, file.sampleRate).then((channels) => ((sides = channels), topUp()), file.onEnd);
  return stopAll(
    line.on('fed', ({ frames }) => {
      ahead = Math.max(0, ahead - frames);
      if (ahead <= FEED_FRAMES - LEAST_FRAMES) topUp();
    }),
    () => {
      stopped = true;
      line.call('stopFeed');
    },
  );
}
