// The user's audio files.

import type { Bytes } from '../formats/audio/bytes';
import { FLOAT_FORMAT, openFrames } from '../formats/audio/encodings';
import { openAudio } from '../formats/audio/read';
import type { AudioKind } from '../formats/audio/signature';
import { readWhole, type StoredSound } from '../formats/audio/sound';
import { wavPieces } from '../formats/audio/writeWav';
import { errorMessage, InputError } from '../formats/errors';
import type { Wav } from '../formats/wav';
import type { Context } from './context';
import { canDecode, decodedParts } from './decompress';
import { naming } from './files';
import { withStorage, type Storage } from './storedBytes';

const MAX_AUDIO_BYTES = 2 ** 30;

/** Into a spool, because the length and the polarities must be known before the first sample is played. */
async function decompress(
  storage: Storage,
  bytes: Bytes,
  kind?: AudioKind,
): Promise<StoredSound | undefined> {
  if (!canDecode(kind)) return undefined;
  const spool = storage.spool();
  let [sampleRate, channelCount] = [0, 0];
  // Its decoder doubles a mono file's channel, which would then feed only two of a rig's pickups.
  let isDoubled = kind === 'MP3';
  for await (const { channelData, ...part } of decodedParts(bytes, kind)) {
    if (!channelData[0]?.length) continue;
    sampleRate = part.sampleRate;
    channelCount ||= channelData.length;
    const channels = Array.from(
      { length: channelCount },
      (_, c) => channelData[c] ?? channelData[0],
    );
    isDoubled &&= channels[0].every((x, i) => x === channels[1][i]);
    for (const piece of wavPieces([channels])) spool.add(piece);
  }
  if (channelCount === 0) throw new Error('Nothing was decoded.');
  const { frames, read } = openFrames(spool.bytes(), { ...FLOAT_FORMAT, channelCount });
  return { sampleRate, channelCount: isDoubled ? 1 : channelCount, frames, read };
}

export function printRemarks(context: Context, path: string, remarks: string[] = []): void {
  for (const remark of remarks) context.err(`altar: ${path}: ${remark}\n`);
}

/** Says on stderr what was wrong with the file. The sound can be read until the storage is closed. */
export async function openAudioFile(
  path: string,
  context: Context,
  storage: Storage,
): Promise<StoredSound> {
  const file = naming(path, () => storage.open(path, MAX_AUDIO_BYTES));
  const sound = await openAudio(file, (...given) => decompress(storage, ...given)).catch(
    (error: unknown) => {
      throw new InputError(`${path}: ${errorMessage(error)}`);
    },
  );
  printRemarks(context, path, sound.remarks);
  return sound;
}

/** The same, whole and in memory. */
export const loadAudio = (path: string, context: Context): Promise<Wav> =>
  withStorage(async (storage) => readWhole(await openAudioFile(path, context, storage)));
