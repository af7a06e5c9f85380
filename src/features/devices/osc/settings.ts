// The parts of a scene that OSC can set and that are no `Parameter`: names, switches, the selection.

import { stopAll, type Core, type Stop } from '../../../core';
import { InputError } from '../../../formats/errors';
import { checkRange, numbers, type OscArgument } from '../../../inputs/osc/message';
import { MATERIAL_NAMES, type MaterialName } from '../../../plate/materials';
import {
  allEdges,
  EDGE_CONDITIONS,
  SIDES,
  SOLVERS,
  type EdgeCondition,
  type Plate,
} from '../../../plate/plate';
import { heldEdges, isShaped } from '../../../plate/shape';
import { locate } from '../../../scene/controls';
import type { Scene } from '../../../scene/scene';

/** A value in a scene. `parse` checks a message, and returns the edit that it asks for. */
export interface Setting {
  get(scene: Scene): number | string;
  integer?: boolean;
  parse(args: OscArgument[]): (scene: Scene) => void;
}

/** A property of a plate that takes one of a few names. */
interface Choice {
  path: string;
  names: readonly string[];
  get(plate: Plate): unknown;
  set(plate: Plate, name: string): void;
}

const CHOICES: Choice[] = [
  {
    path: 'material',
    names: MATERIAL_NAMES,
    get: (plate) => plate.material,
    set(plate, name: MaterialName) {
      plate.material = name;
      if (plate.blend) plate.blend.amount = 0; // As in the page: a blend would hide the material.
    },
  },
  {
    path: 'blend/material',
    names: MATERIAL_NAMES,
    get: (plate) => plate.blend?.material ?? 'brass',
    set: (plate, material: MaterialName) => (plate.blend = { amount: 0, ...plate.blend, material }),
  },
  {
    path: 'solver',
    names: SOLVERS,
    get: (plate) => plate.solver,
    // The other solvers know only rectangles.
    set: (plate, name: Plate['solver']) => (plate.solver = isShaped(plate) ? 'mindlin' : name),
  },
  {
    path: 'rim',
    names: EDGE_CONDITIONS,
    get(plate) {
      const [first, ...others] = Object.values(heldEdges(plate));
      return others.every((edge) => edge === first) ? first : undefined;
    },
    set: (plate, name: EdgeCondition) =>
      Object.assign(plate, plate.outline ? { rim: name } : { edges: allEdges(name) }),
  },
  ...SIDES.map((side) => ({
    path: `edges/${side}`,
    names: EDGE_CONDITIONS,
    get: (plate: Plate) => plate.edges[side],
    set: (plate: Plate, name: Plate['edges'][typeof side]) => (plate.edges[side] = name),
  })),
];

const choiceAt = (address: string, { names, get, set }: Choice): Setting => ({
  get(scene) {
    const { plate } = locate(scene, address);
    const value = plate && get(plate);
    return typeof value === 'string' ? value : 'custom';
  },
  parse([value]) {
    const name = names.find((known) => known === value);
    if (!name) throw new InputError(`must be one of ${names.join(', ')}`);
    return (scene) => {
      const { plate } = locate(scene, address);
      if (plate) set(plate, name);
    };
  },
});

const LEVEL_MATCHING: Setting = {
  get: (scene) => Number(scene.levelMatching),
  integer: true,
  parse(args) {
    const [on] = numbers(args, 'on');
    return (scene) => (scene.levelMatching = on !== 0);
  },
};

export function findSetting(scene: Scene, address: string): Setting | undefined {
  if (address === 'levelMatching') return LEVEL_MATCHING;
  const { plate, rest } = locate(scene, address);
  const choice = CHOICES.find(({ path }) => path === rest.join('/'));
  return plate && choice && choiceAt(address, choice);
}

export function listenForSelection({ osc, scene }: Core): Stop {
  const onZone = osc.on('/altar/select/zone', (message) => {
    const { selection } = scene.getState();
    if (message.args.length === 0) return osc.answer(message, [selection.zone]);
    const { zone } = locate(scene.current(), `zones/${message.args[0]}`);
    if (!zone) throw new InputError('the scene has no zone with this id or index');
    if (zone.id !== selection.zone) scene.select({ zone: zone.id });
  });
  const onPart = (part: 'layer' | 'model') =>
    osc.on(`/altar/select/${part}`, (message) => {
      const { zone, layer, selection } = scene.selected();
      if (message.args.length === 0) return osc.answer(message, [selection[part]], 'i');
      const index = Math.round(numbers(message.args, 'index')[0]);
      checkRange('index', index, 0, (part === 'layer' ? zone.layers : layer.models).length - 1);
      if (index !== selection[part]) scene.select({ [part]: index });
    });
  return stopAll(onZone, onPart('layer'), onPart('model'));
}
