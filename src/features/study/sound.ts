// A study borrows the engine, so that nothing else can sound or change a stimulus.

import { stopAll, type Core } from '../../core';
import { InputError } from '../../formats/errors';
import { onlyStages } from '../../rig/stages';
import type { Scene } from '../../scene/scene';
import type { Position } from '../../scene/zones/zones';
import { isolated } from '../../study/stimulus';

export function checkSoundIsFree({ loan, play, rig }: Core): void {
  loan.checkFree();
  play.checkUnmuted();
  if (rig.current().soundCard === 'virtual') {
    throw new InputError('The virtual table would colour the stimuli. Turn it off under Rig.');
  }
}

export type StudySound = ReturnType<typeof takeSound>;

/**
 * Holds the rig and its levels as they are, shuts out live input, and turns away every other strike.
 * Notches would colour the stimuli, so of all stages only the equaliser stays.
 */
export function takeSound(core: Core) {
  const { audio, play } = core;
  const rig = core.rig.current();
  const { chosenMode } = play.getState();
  const stages = rig.stages.equaliser ? onlyStages('equaliser') : onlyStages();
  const loan = core.loan.borrow({
    borrower: 'study',
    rig: { ...rig, stages, inputGain: -Infinity },
  });
  play.setState({ chosenMode: undefined });
  let serial = 0;
  return {
    masterLevel: rig.masterLevel,
    start: audio.start,
    isReady: () => audio.readyHost() !== undefined,
    isSolved: core.solver.hasSolvedAll,
    /** Whatever rang fades out, and `scene` stands ready, at rest. */
    load: (scene: Scene) => loan.play({ scene: isolated(scene, ++serial) }),
    strike: ({ x, y }: Position, force: number) => audio.host()?.performer.strike({ x, y }, force),
    giveBack: stopAll(loan.giveBack, () => play.setState({ chosenMode })),
  };
}
