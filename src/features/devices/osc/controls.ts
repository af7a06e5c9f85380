// Parameters over OSC. Writes are gathered, so that a stream costs some 30 new scenes a second.

import { produce } from 'immer';
import type { Core } from '../../../core';
import { InputError } from '../../../formats/errors';
import { constrain, type Parameter } from '../../../formats/parameter';
import type { Incoming } from '../../../inputs/osc/bridgeProtocol';
import { checkRange, numbers, type OscArgument } from '../../../inputs/osc/message';
import { absoluteAddress, findControl } from '../../../scene/controls';
import type { Scene } from '../../../scene/scene';
import { findSetting, type Setting } from './settings';

export const CONTROL_PREFIX = '/altar/';

const PACE_MILLISECONDS = 30;
/** Writes that follow each other within this time are one undo step, whatever comes between. */
const RUN_MILLISECONDS = 5000;

function valueFor(parameter: Parameter, args: OscArgument[]): number {
  const [value] = numbers(args, 'value');
  checkRange(`${parameter.label}, in SI units,`, value, ...parameter.limits);
  return constrain(parameter, value);
}

function findNumber(scene: Scene, address: string): Setting | undefined {
  const control = findControl(scene, address);
  if (!control) return undefined;
  return {
    get: (edited) => (findControl(edited, address) ?? control).get(),
    integer: control.parameter.integer,
    parse(args) {
      const value = valueFor(control.parameter, args);
      return (draft) => findControl(draft, address)?.set(value);
    },
  };
}

export function createOscControls(core: Core) {
  /** The last write to each address, in the order in which they came. */
  const sceneEdits = new Map<string, (scene: Scene) => void>();
  const rigValues = new Map<string, number>();
  let committedAt = -Infinity;
  /** When OSC last changed the scene, and to what. */
  let run: { time: number; scene?: Scene } = { time: -Infinity };

  const applyEdits = (draft: Scene) => sceneEdits.forEach((edit) => edit(draft));

  function handleRigControl(message: Incoming, address: string): void {
    const control = core.controls.read(address);
    if (!control) throw new InputError('no such address');
    if (message.args.length > 0) rigValues.set(address, valueFor(control.parameter, message.args));
    else
      core.osc.answer(
        message,
        [rigValues.get(address) ?? control.value],
        control.parameter.integer ? 'i' : 'f',
      );
  }

  function handleControl(message: Incoming): void {
    const { scene, selection } = core.scene.getState();
    const address = absoluteAddress(message.address.slice(CONTROL_PREFIX.length), selection);
    const setting = findNumber(scene, address) ?? findSetting(scene, address);
    if (!setting) return handleRigControl(message, address);
    if (message.args.length === 0) {
      const value = setting.get(produce(scene, applyEdits));
      return core.osc.answer(message, [value], setting.integer ? 'i' : 'f');
    }
    const edit = setting.parse(message.args);
    sceneEdits.delete(address);
    sceneEdits.set(address, edit);
  }

  function commitControls(): void {
    if (sceneEdits.size + rigValues.size === 0) return;
    try {
      rigValues.forEach((value, address) => core.controls.write(address, value));
      const scene = core.scene.current();
      const running = scene === run.scene || performance.now() - run.time < RUN_MILLISECONDS;
      // Only the start of a run enters the history, or a sensor would push the user's edits out of it.
      if (running) core.scene.setState({ scene: produce(scene, applyEdits) });
      else core.scene.edit(applyEdits);
      const edited = core.scene.current();
      if (edited !== scene) run = { time: performance.now(), scene: edited };
    } finally {
      committedAt = performance.now();
      sceneEdits.clear();
      rigValues.clear();
    }
  }

  /** Commits, or returns the milliseconds until it is time to. */
  function commitControlsIfDue(): number | undefined {
    const wait = committedAt + PACE_MILLISECONDS - performance.now();
    if (wait > 0 && sceneEdits.size + rigValues.size > 0) return Math.ceil(wait);
    commitControls();
    return undefined;
  }

  return { handleControl, commitControls, commitControlsIfDue };
}
