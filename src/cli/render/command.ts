import { Option, type Command } from 'commander';
import { roomFor } from '../../formats/audio/sound';
import { InputError } from '../../formats/errors';
import { OfflineHost } from '../../host/offline/offlineHost';
import { MAX_RING_OUT_SECONDS, peakOfAll, ringOut, startStroke } from '../../host/offline/renders';
import type { Position, Rig, Scene } from '../../index';
import { compileEngine, soundingScene } from '../../library/engine';
import { validCalibration } from '../../rig/calibration';
import { ofKind, outputChannelCount } from '../../rig/layout';
import { TABLE_SAMPLE_RATE } from '../../rig/station';
import { atFirstRow } from '../../scene/data/mapping';
import { SURFACE_NAMES, type SurfaceName } from '../../scene/pen/schema';
import type { Context } from '../context';
import { checkOutput, loadRig, loadScene } from '../files';
import { line, numberFrom, position } from '../options';
import { withStorage, type Storage } from '../storedBytes';
import { openInput } from './input';
import { saveRendering } from './output';

const MAX_SECONDS = 3600;
/** Of all channels together: a file of 1 GB. */
const MAX_SAMPLES = 2 ** 28;
/** A whole number of the engine's blocks, and of the steps between a pen's reports. */
const PART_FRAMES = 64_000;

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

/** Fills the outputs, which start at the frame `first`. */
type Play = (outputs: Float32Array[], first: number) => void;

/** Each part takes the place of the last. */
function* inParts(play: Play, channelCount: number, frames: number) {
  const room = roomFor(channelCount, Math.min(PART_FRAMES, frames));
  for (let first = 0; first < frames; first += PART_FRAMES) {
    const outputs = room.map((output) => output.subarray(0, frames - first));
    play(outputs, first);
    yield outputs;
  }
}

function* withTail(parts: Iterable<Float32Array[]>, host: OfflineHost, channelCount: number) {
  let highest = 0;
  for (const part of parts) {
    highest = Math.max(highest, peakOfAll(part));
    yield part;
  }
  yield* ringOut(host, channelCount, highest);
}

async function render(
  scenePath: string,
  options: Options,
  context: Context,
  storage: Storage,
): Promise<void> {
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
  const sounding = soundingScene(surface ? onSurface(scene, surface) : scene);
  const host = new OfflineHost(await compileEngine(), sounding, { paging: 'onFirstUse' });
  if (rig) host.setRig(withoutSubtraction(rig));
  checkOutput(
    output,
    [scenePath, options.input, options.rig].filter((path) => path !== undefined),
  );

  const input =
    options.input === undefined ? undefined : await openInput(options.input, context, storage, rig);
  const length = seconds ?? input?.seconds ?? 0;
  const { sampleRate, performer } = host;
  const outputCount = rig ? outputChannelCount(rig) : 1;
  const longest = Math.min(MAX_SECONDS, Math.floor(MAX_SAMPLES / sampleRate / outputCount));
  if (length > longest) {
    throw new InputError(
      seconds === undefined
        ? `${options.input}: It lasts over ${longest} s. Set a length with --seconds.`
        : `--seconds can be at most ${longest} for a rig with ${outputCount} outputs.`,
    );
  }
  if (input?.warning) context.err(`altar: --input does not match the rig. ${input.warning}\n`);

  if (strike) performer.strike(strike);
  if (at) performer.setExcitation(at);
  const feed = input?.feedAt(sampleRate);
  const draw =
    stroke && startStroke(host, { from: stroke[0], to: stroke[1], table: rig?.size }, length);
  if (!draw) host.flush();
  const play: Play = (outputs, first) => {
    const inputs = feed?.(first, outputs[0].length) ?? [];
    if (draw) draw(inputs, outputs, first);
    else host.process(inputs, outputs, outputs[0].length);
  };
  const frames = Math.round(length * sampleRate);
  const parts = inParts(play, outputCount, frames);
  const sound =
    seconds === undefined ? { parts: withTail(parts, host, outputCount) } : { parts, frames };
  saveRendering(output, { sampleRate, channelCount: outputCount, ...sound }, storage);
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
    .action((scenePath: string, options: Options) =>
      withStorage((storage) => render(scenePath, options, context, storage)),
    );
}
