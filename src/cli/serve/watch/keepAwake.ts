// Keeps PipeWire from suspending the sound card between one browser and the next. A card that is opened
// just as it is being suspended shows as running, but passes no sound. See `NEVER_SUSPEND`.

import { cardsInUse, OUTPUT_NAME } from '../../setupAudio/devices';
import { isPresent, type SoundDevice, type SoundServer } from '../../setupAudio/soundServer';
import { originOf } from './cardProbe';
import { startRecorder, type Recorder } from './recorder';

/** Recording an output's monitor keeps the output running, and can make no sound. */
function outputMonitor(server: SoundServer): SoundDevice[] {
  const { defaultOutput, inputs } = server;
  const card = defaultOutput === OUTPUT_NAME ? cardsInUse(server).output : defaultOutput;
  return inputs.filter((device) => device.name === `${card}.monitor` && isPresent(device));
}

const keyOf = ({ index, name }: SoundDevice) => `${index} ${name}`;

export function keepAwake(env: NodeJS.ProcessEnv) {
  const recorders = new Map<string, Recorder>();
  let inputCards: SoundDevice[] = [];

  function holdOnly(devices: SoundDevice[]): void {
    const wanted = new Map(devices.map((device) => [keyOf(device), device]));
    for (const [key, recorder] of recorders) {
      if (wanted.has(key) && !recorder.hasEnded()) continue;
      recorder.stop();
      recorders.delete(key);
    }
    for (const [key, device] of wanted) {
      if (!recorders.has(key))
        recorders.set(
          key,
          startRecorder(device, env, () => undefined),
        );
    }
  }

  return {
    /** Holds the cards behind the default output and the page's inputs. No other microphone is opened. */
    follow(server: SoundServer | undefined, inputs: string[]): void {
      if (server?.kind !== 'PipeWire') return holdOnly([]);
      // A page that is starting names no inputs yet, so those that are held stay held.
      inputCards =
        inputs.length > 0
          ? inputs.flatMap((label) => originOf(server, label)?.card ?? [])
          : server.inputs.filter(
              (now) => isPresent(now) && inputCards.some((card) => keyOf(card) === keyOf(now)),
            );
      holdOnly([...inputCards, ...outputMonitor(server)]);
    },
    stop: () => holdOnly([]),
  };
}
