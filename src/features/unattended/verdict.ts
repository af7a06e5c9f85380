// What must be silent, given the devices that are there, and how to say why.

import { DEFAULT_INPUT } from '../../host/format';
import type { SoundDevices } from '../../host/soundDevices';
import type { InputDevice } from '../../rig/rig';
import { review, type Reliance } from './reliance';

export interface Reliances {
  /** By stream. */
  inputs: Reliance[];
  output?: Reliance;
}

export interface Verdict {
  reliances: Reliances;
  /** By stream: why its input must stay closed. */
  withheld: (string | undefined)[];
  /** Why there must be no sound at all. */
  silence?: string;
}

function explain({ loss }: Reliance, kind: 'input' | 'output'): string | undefined {
  if (!loss) return undefined;
  const name = `“${loss.device}”`;
  if (loss.state === 'not default') return `${name} is back, but is not the default ${kind}.`;
  return loss.device.startsWith('AltAR ')
    ? `${name} has gone. Plug the sound card in, and run “altar setup-audio”.`
    : `${name} has gone. Plug it in again.`;
}

/**
 * A table, or a kiosk, is `fixed` to its output. Anything else follows the system's output, as other
 * programs do, unless an input has gone together with it.
 */
export function judge(
  devices: SoundDevices,
  wanted: InputDevice[],
  before: Reliances,
  { fixed }: { fixed: boolean },
): Verdict {
  const inputs = wanted.map(({ id, label }, stream) =>
    review(
      'input',
      devices.inputs,
      id === DEFAULT_INPUT.id ? undefined : label,
      before.inputs[stream],
    ),
  );
  const withheld = inputs.map((input) => explain(input, 'input'));
  const counts = fixed || withheld.some(Boolean);
  const output = review('output', devices.outputs, undefined, before.output);
  if (counts || !output.loss) {
    return { reliances: { inputs, output }, withheld, silence: explain(output, 'output') };
  }
  // A card's output may leave a moment before its input, so it is forgotten only once it has a successor.
  const successor = review('output', devices.outputs, undefined);
  return { reliances: { inputs, output: successor.loss ? output : successor }, withheld };
}
