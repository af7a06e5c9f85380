import { Option, type Command } from 'commander';
import { streamWav } from '../../formats/audio/writeWav';
import { InputError } from '../../formats/errors';
import { MAX_RING_OUT_SECONDS } from '../../host/offline/renders';
import { Player, type Position, type Rig, type Scene } from '../../index';
import { validCalibration } from '../../rig/calibration';
import { ofKind, outputChannelCount } from '../../rig/layout';
import { TABLE_SAMPLE_RATE } from '../../rig/station';
import { atFirstRow } from '../../scene/data/mapping';
import { SURFACE_NAMES, type SurfaceName } from '../../scene/pen/schema';
import type { Context } from '../context';
import { checkOutput, loadRig, loadScene, saveFile } from '../files';
import { line, numberFrom, position } from '../options';
import { openInput } from './input';

const MAX_SECONDS = 3600;
/** Of all channels together: a file of 1 GB. */
const MAX_SAMPLES = 2 ** 28;
/** A whole number of the engine's blocks. */
const PART_FRAMES = 2 ** 16;

interface Options {
  strike?: Position;
  stroke?: [from: Position, to: Position];
  surface?: SurfaceName;
  input?: string;
  at?: Position;
  seconds?: number;
  rig?: string;
  output: string;
}

/** A render has no table that feeds back, so subtracting the predicted feedback would add an echo. */
const withoutSubtraction = (rig: Rig): Rig => ({
  ...rig,
  stages: { ...rig.stages, subtraction: false, tracking: false, adaptation: false },
});

/** The mappings are applied first and then dropped, so that none of them changes the new surface. */
function onSurface(scene: Scene, surface: SurfaceName): Scene {
  const mapped = atFirstRow(scene);
  return { ...mapped, mappings: [], zones: mapped.zones.map((zone) => ({ ...zone, surface })) };
}

function checkRig(rig: Rig, { rig: path, input }: Options, context: Context): void {
  if (outputChannelCount(rig) === 0) {
    throw new InputError(`${path}: The rig has no exciter or loudspeaker.`);
  }
  if (input !== undefined && ofKind(rig, 'pickup').length === 0) {
    throw new InputError(`${path}: The rig has no pickup for --input to feed.`);
  }
  if (rig.calibration && validCalibration(rig)?.sampleRate !== TABLE_SAMPLE_RATE) {
    context.err('altar: The calibration is left out: it is for other wiring or another rate.\n');
  }
}

/** Each part takes the place of the last: fresh memory for a long sound would cost a tenth of the time. */
function* inParts(player: Player, frames: number, inputs: Float32Array[] = []) {
  const outputs = Array.from({ length: player.outputCount }, () => new Float32Array(PART_FRAMES));
  for (let at = 0; at < frames; at += PART_FRAMES) {
    const count = Math.min(PART_FRAMES, frames - at);
    const rest = inputs.map((input) => input.subarray(at));
    player.process(rest, outputs, count);
    yield outputs.map((output) => output.subarray(0, count));
  }
}

async function render(scenePath: string, options: Options, context: Context): Promise<void> {
  const { strike, stroke, surface, at, seconds, output } = options;
  if (!strike && !stroke && options.input === undefined) {
    throw new InputError('render needs --strike X,Y or --input IN.wav or --stroke X0,Y0,X1,Y1.');
  }
  if (stroke && seconds === undefined) {
    throw new InputError('--stroke needs --seconds S, the time that the stroke takes.');
  }
  if (surface && !stroke) throw new InputError('--surface needs --stroke X0,Y0,X1,Y1.');
  if (at && options.input === undefined) throw new InputError('--at needs --input IN.wav.');
  const scene = loadScene(scenePath);
  const rig = options.rig === undefined ? undefined : loadRig(options.rig);
  if (rig) checkRig(rig, options, context);
  const player = await Player.open({
    scene: surface ? onSurface(scene, surface) : scene,
    rig: rig && withoutSubtraction(rig),
  });
  checkOutput(
    output,
    [scenePath, options.input, options.rig].filter((path) => path !== undefined),
  );

  const input =
    options.input === undefined ? undefined : await openInput(options.input, context, rig);
  const length = seconds ?? input?.seconds ?? 0;
  const { sampleRate, outputCount } = player;
  const longest = Math.min(MAX_SECONDS, Math.floor(MAX_SAMPLES / sampleRate / outputCount));
  if (length > longest) {
    throw new InputError(
      seconds === undefined
        ? `${options.input}: It lasts over ${longest} s. Set a length with --seconds.`
        : `--seconds can be at most ${longest} for a rig with ${outputCount} outputs.`,
    );
  }
  if (input?.warning) context.err(`altar: --input does not match the rig. ${input.warning}\n`);

  if (strike) player.strike(strike.x, strike.y);
  if (at) player.setInputPosition(at.x, at.y);
  const samples = input?.samples(length, sampleRate);
  const save = (frames: number, parts: Iterable<Float32Array[]>) =>
    saveFile(output, streamWav(sampleRate, outputCount, frames, parts));
  if (!stroke && seconds !== undefined) {
    const frames = Math.round(seconds * sampleRate);
    return save(frames, inParts(player, frames, samples));
  }
  const channels = stroke
    ? player.renderStroke(...stroke, length, samples)
    : player.withTail(player.render(length, samples));
  save(channels[0].length, [channels]);
}

export function addRender(program: Command, context: Context): void {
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
    .option('--input <IN.wav>', 'play this file into the plate: WAV, AIFF, FLAC, MP3 or Ogg')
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
    .action((scenePath: string, options: Options) => render(scenePath, options, context));
}
