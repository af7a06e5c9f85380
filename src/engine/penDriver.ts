/* eslint-disable @typescript-eslint/no-unused-vars */
import type { Scene } from '../scene/scene';
import type { Commands } from './commands';
import type { Sources } from './sources';

export type PenMessage = never;

export class PenDriver {
  constructor(
    readonly sampleRate: number,
    readonly sources: Sources,
  ) {}

  receive(message: PenMessage): void {}

  write(commands: Commands, scene: Scene): void {}
}
