import { Option, type Command } from 'commander';
import { OfflineHost } from '../../host/offline/offlineHost';
import { renderStroke, type Line } from '../../host/offline/renders';
import { MAX_RING_OUT_SECONDS, withRingOut } from '../../host/offline/renders';
import { InputError } from '../../formats/errors';
import { writeWav } from '../../formats/wav';
import { validCalibration } from '../../rig/calibration';
import { ofKind, outputChannelCount } from '../../rig/layout';
import type { Rig } from '../../rig/rig';
import { atFirstRow } from '../../scene/data/mapping';
import { SURFACE_NAMES, type SurfaceName } from '../../scene/pen/surfaces';
import type { Position } from '../../scene/zones/zones';
import { checkOutput, loadRig, loadScene, saveFile } from '../files';
import { loadEngine, type Host } from '../host';
import { numberFrom, position } from '../options';
import { openInput } from './input';
import { line, onSurface } from './stroke';

const SAMPLE_RATE = 48_000;
const MAX_SECONDS = 3600;
/** Of all channels together: a file of 1 GB. */
const MAX_SAMPLES = 2 ** 28;

interface Options {
  strike?: Position;
  stroke?: Line;
  surface?: SurfaceName;
  input?: string;
  at?: Position;
  seconds?: number;
  rig?: string;
  output: string;
}

/** No feedback arrives offline, so subtracting its prediction would add it. */
function applyRig(host: OfflineHost, rig: Rig): void {
  const open = { subtraction: false, tracking: false, adaptation: false };
  host.setRig({ ...rig, stages: { ...rig.stages, ...open } });
}

function checkRig(rig: Rig, { rig: path, input }: Options, host: Host): void {
  if (outputChannelCount(rig) === 0) {
    throw new InputError(`${path}: The rig has no exciter or loudspeaker.`);
  }
  if (input !== undefined && ofKind(rig, 'pickup').length === 0) {
    throw new InputError(`${path}: The rig has no pickup for --input to feed.`);
  }
  if (rig.calibration && validCalibration(rig)?.sampleRate !== SAMPLE_RATE) {
    host.err('altar: The calibration is left out: it is for other wiring or another rate.\n');
  }
}

function render(scenePath: string, options: Options, host: Host): void {
  const { strike, stroke, surface, at, seconds, output } = options;
  if (!strike && !stroke && options.input === undefined) {
    throw new InputError('render needs --strike X,Y or --input IN.wav or --stroke X0,Y0,X1,Y1.');
  }
  if (stroke && seconds === undefined) {
    throw new InputError('--stroke needs --seconds S, the time that the stroke takes.');
  }
  if (surface && !stroke) throw new InputError('--surface needs --stroke X0,Y0,X1,Y1.');
  if (at && options.input === undefined) throw new InputError('--at needs --input IN.wav.');
  const scene = atFirstRow(loadScene(scenePath));
  const player = new OfflineHost(loadEngine(host), surface ? onSurface(scene, surface) : scene);
  const rig = options.rig === undefined ? undefined : loadRig(options.rig);
  if (rig) checkRig(rig, options, host);
  checkOutput(
    output,
    [scenePath, options.input, options.rig].filter((path) => path !== undefined),
  );

  const input = options.input === undefined ? undefined : openInput(options.input, rig);
  const length = seconds ?? input?.seconds ?? 0;
  const count = rig ? outputChannelCount(rig) : 1;
  const longest = Math.min(MAX_SECONDS, Math.floor(MAX_SAMPLES / SAMPLE_RATE / count));
  if (length > longest) {
    throw new InputError(
      seconds === undefined
        ? `${options.input}: It lasts over ${longest} s. Set a length with --seconds.`
        : `--seconds can be at most ${longest} for a rig with ${count} outputs.`,
    );
  }
  if (input?.warning) host.err(`altar: --input does not match the rig. ${input.warning}\n`);

  if (rig) applyRig(player, rig);
  if (strike) player.performer.strike(strike);
  if (at) player.performer.setExcitation(at);
  const samples = input?.samples(length, SAMPLE_RATE);
  const played = stroke
    ? renderStroke(player, stroke, length, samples, count)
    : player.render(length, samples, count);
  const channels = seconds === undefined ? withRingOut(played, player) : played;
  saveFile(output, writeWav({ sampleRate: SAMPLE_RATE, channels }));
}

export function addRender(program: Command, host: Host): void {
  program
    .command('render')
    .description('render a strike, a pen stroke or a recording through a scene to a WAV file')
    .argument('<SCENE>', 'a scene or plate')
    .addOption(
      new Option('--strike <X,Y>', 'strike once at this point, each from 0 to 1')
        .argParser(position)
        .conflicts(['input', 'at', 'stroke']),
    )
    .option('--stroke <X0,Y0,X1,Y1>', 'draw a straight line, which takes --seconds', line)
    .addOption(
      new Option('--surface <NAME>', 'the stroke’s surface, in place of the zones’ own').choices(
        SURFACE_NAMES,
      ),
    )
    .option('--input <IN.wav>', 'play this file into the plate')
    .option('--at <X,Y>', 'where the input enters', position)
    .option(
      '--seconds <S>',
      `the length (default: until it has rung out, at most ${MAX_RING_OUT_SECONDS} s past the input)`,
      numberFrom(0.001, MAX_SECONDS),
    )
    .option('--rig <FILE>', 'play through this rig, and write one channel for each of its outputs')
    .requiredOption(
      '--output <OUT.wav>',
      'the file to write: 32-bit float, 48 kHz, mono without --rig',
    )
    .action((scenePath: string, options: Options) => render(scenePath, options, host));
}
