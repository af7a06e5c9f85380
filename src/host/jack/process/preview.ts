import { dbToGain } from '../../../dsp/math';
import { ofKind, type Layout } from '../../../rig/layout';
import { RIG_PARAMETERS } from '../../../rig/rig';
import type { Take } from '../../host';

const [LOWEST_MASTER] = RIG_PARAMETERS.masterLevel.limits;

/** On the rig's loudspeakers, or else its exciters. A take passes the master level, which is undone. */
export function previewTake(samples: Float32Array, rig: Layout, masterLevel: number): Take {
  // A silenced table has a level of −Infinity.
  const gain = dbToGain(-Math.max(masterLevel, LOWEST_MASTER));
  const raised = samples.map((sample) => sample * gain);
  const loudspeakers = ofKind(rig, 'loudspeaker');
  const signals: Take['signals'] = [];
  for (const { channel } of loudspeakers.length > 0 ? loudspeakers : ofKind(rig, 'exciter'))
    signals[channel] = raised;
  return { signals, frames: samples.length, inputCount: 0, outputCount: signals.length };
}
