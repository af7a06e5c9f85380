import type { Command } from 'commander';
import { gainToDb } from '../dsp/math';
import { fitTap, type MeasuredMode } from '../fit/fitTap';
import { loadAudio } from './audioFile';
import { textTable, type Context } from './context';
import { naming } from './files';

const TITLES = [' #', 'Frequency (Hz)', 'T60 (s)', 'Gain', 'Level (dBFS)'];

function table(modes: MeasuredMode[]): string {
  const rows = modes.map(({ frequency, t60, gain }, i) => [
    String(i + 1),
    frequency.toFixed(2),
    t60.toFixed(3),
    gain.toFixed(6),
    gainToDb(gain).toFixed(1),
  ]);
  return textTable([TITLES, ...rows]);
}

export function addFit(program: Command, context: Context): void {
  program
    .command('fit')
    .description('find the modes in a recording of a tap')
    .argument('<TAP.wav>', 'an object that is tapped and left to ring: WAV, AIFF, FLAC, MP3 or Ogg')
    .option('--json', 'print JSON instead of a table')
    .action(async (path: string, options: { json?: boolean }) => {
      const recording = await loadAudio(path, context);
      const fit = naming(path, () => fitTap(recording));
      const modes = fit.modes.map(({ frequency, t60, gain }) => ({ frequency, t60, gain }));
      for (const remark of fit.remarks) context.err(`altar: ${remark}\n`);
      context.out(`${options.json ? JSON.stringify(modes, null, 2) : table(modes)}\n`);
    });
}
