// Any audio file, read alike by the page and the command. Each brings its own decoders for compressed sound.

import { InputError } from '../errors';
import { openAiff } from './aiff';
import { viewOf, type Bytes } from './bytes';
import { intactPages } from './ogg';
import { openWav } from './readWav';
import { kindOf, withoutTags, type AudioKind } from './signature';
import { framesOf, withRemarks, type Sound, type StoredSound } from './sound';

/** Gives nothing for a kind that it does not know, and throws if the file is damaged. An InputError names another cause. */
export type Decompress<S> = (bytes: Bytes, kind?: AudioKind) => Promise<S | undefined>;

const ADVICE = 'Try WAV, AIFF, FLAC, MP3, Ogg Vorbis or Opus.';
/** A browser's decoder resamples, and may lose the last few samples. */
const TOLERATED_SECONDS = 0.01;

/** From its STREAMINFO block: 20 bits of rate, 8 of layout and 36 of frames, which are 0 in a stream. */
function statedFlacSeconds(bytes: Bytes): number {
  const fields = viewOf(bytes.subarray(18, 26)).getBigUint64(0);
  return Number(BigInt.asUintN(36, fields)) / Number(fields >> 44n);
}

async function readCompressed<S extends Sound>(
  bytes: Bytes,
  decompress: Decompress<S>,
  kind?: AudioKind,
) {
  const ogg = kind?.startsWith('Ogg') ? intactPages(bytes) : undefined;
  const sound = await decompress(ogg?.pages ?? bytes, kind).catch((error: unknown) => {
    if (error instanceof InputError) throw error;
    return 'damaged' as const;
  });
  if (!kind && typeof sound !== 'object') {
    throw new InputError(`This is not audio of a known kind. ${ADVICE}`);
  }
  if (!sound) throw new InputError(`This kind of audio, ${kind}, cannot be read here. ${ADVICE}`);
  if (sound === 'damaged' || framesOf(sound) === 0) {
    throw new InputError(`No sound can be read from this ${kind} file. It is cut off or damaged.`);
  }
  const seconds = framesOf(sound) / sound.sampleRate;
  const incomplete =
    ogg?.complete === false ||
    (kind === 'FLAC' && seconds < statedFlacSeconds(bytes) - TOLERATED_SECONDS);
  return withRemarks(
    sound,
    incomplete && `The file is cut off or damaged. Only ${seconds.toFixed(2)} s could be read.`,
  );
}

/** Throws an InputError that names the cause. */
export async function openAudio<S extends Sound>(
  bytes: Bytes,
  decompress: Decompress<S>,
): Promise<S | StoredSound> {
  const kind = kindOf(bytes);
  if (bytes.length === 0) throw new InputError('The file is empty.');
  if (kind === 'AIFF') return openAiff(bytes);
  if (kind !== 'WAV') return readCompressed(withoutTags(bytes), decompress, kind);
  try {
    return openWav(bytes);
  } catch (error) {
    // A WAV file may hold compressed sound too.
    return readCompressed(bytes, decompress, kind).catch(() => Promise.reject(error));
  }
}
