/* eslint-disable @typescript-eslint/no-unused-vars */
import type { Scene } from '../scene/scene';
import type { Commands } from './commands';
import type { Sources } from './sources';

export type ProbeMessage = never;

export class ProbeDriver {
  constructor(
    readonly sampleRate: number,
    readonly sources: Sources,
  ) {}

  receive(message: ProbeMessage): void {}

  write(commands: Commands, scene: Scene): void {}
}
