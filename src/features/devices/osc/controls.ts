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

export function createOscControls({ scene: editor, controls, osc }: Core) {
  /** The last write to each address, in the order in which they came. */
  const sceneEdits = new Map<string, (scene: Scene) => void>();
  const rigValues = new Map<string, number>();
  let committedAt = -Infinity;
  /** When OSC last changed the scene, and to what. */
  let run: { time: number; scene?: Scene } = { time: -Infinity };

  const applyEdits = (draft: Scene) => sceneEdits.forEach((edit) => edit(draft));

  const answer = (message: Incoming, value: number | string, integer?: boolean) =>
    osc.answer(message, [value], integer ? 'i' : 'f');

  function handleRigControl(message: Incoming, address: string): void {
    const control = controls.read(address);
    if (!control) throw new InputError('no such address');
    if (message.args.length > 0) rigValues.set(address, valueFor(control.parameter, message.args));
    else answer(message, rigValues.get(address) ?? control.value, control.parameter.integer);
  }

  function handle(message: Incoming): void {
    const { scene, selection } = editor.getState();
    const address = absoluteAddress(message.address.slice(CONTROL_PREFIX.length), selection);
    const setting = findNumber(scene, address) ?? findSetting(scene, address);
    if (!setting) return handleRigControl(message, address);
    if (message.args.length === 0)
      return answer(message, setting.get(produce(scene, applyEdits)), setting.integer);
    const edit = setting.parse(message.args);
    sceneEdits.delete(address);
    sceneEdits.set(address, edit);
  }

  function commit(): void {
    if (sceneEdits.size + rigValues.size === 0) return;
    try {
      rigValues.forEach((value, address) => controls.write(address, value));
      const scene = editor.current();
      const running = scene === run.scene || performance.now() - run.time < RUN_MILLISECONDS;
      // Only a run's first write is an undo step, or a sensor would flood the undo history.
      if (running) editor.setState({ scene: produce(scene, applyEdits) });
      else editor.edit(applyEdits);
      const edited = editor.current();
      if (edited !== scene) run = { time: performance.now(), scene: edited };
    } finally {
      committedAt = performance.now();
      sceneEdits.clear();
      rigValues.clear();
    }
  }

  /** Commits, or returns the milliseconds until it is time to. */
  function commitIfDue(): number | undefined {
    const wait = committedAt + PACE_MILLISECONDS - performance.now();
    if (wait > 0 && sceneEdits.size + rigValues.size > 0) return Math.ceil(wait);
    commit();
    return undefined;
  }

  return { handle, commit, commitIfDue };
}
