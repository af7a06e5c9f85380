import type { Parameter } from '../formats/parameter';
import type { Scene } from './scene';

/** One number of a `T`. `set` changes the owner in place, so give it a draft. */
export interface Field<T> {
  parameter: Parameter;
  get(owner: T): number;
  set(owner: T, value: number): void;
}

export function plainFields<Key extends string>(parameters: Record<Key, Parameter>) {
  return (Object.keys(parameters) as Key[]).map((key): [string, Field<Record<Key, number>>] => [
    key,
    {
      parameter: parameters[key],
      get: (owner) => owner[key],
      set: (owner, value) => void (owner[key] = value),
    },
  ]);
}

/** The fields of one part of the scene, under that part's name. */
export const partFields = <Part extends keyof Scene>(
  part: Part,
  fields: [string, Field<Scene[Part]>][],
) =>
  fields.map(([key, { parameter, get, set }]): [string, Field<Scene>] => [
    `${part}/${key}`,
    { parameter, get: (scene) => get(scene[part]), set: (scene, value) => set(scene[part], value) },
  ]);
