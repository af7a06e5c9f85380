import type { Command } from 'commander';
import { Player, writeWav, type Position } from '../../index';
import { checkOutput, loadScene, saveFile } from '../files';
import { position } from '../options';

export function addImpulse(program: Command): void {
  program
    .command('impulse')
    .description("write a plate's impulse response, for convolution in other tools")
    .argument('<PLATE>', 'a plate, or a scene for its first layer')
    .option('--at <X,Y>', 'where the impulse acts, each from 0 to 1', position)
    .requiredOption('--output <OUT.wav>', 'the file to write: mono, 32-bit float, 48 kHz')
    .action(async (path: string, { at, output }: { at?: Position; output: string }) => {
      const scene = loadScene(path);
      checkOutput(output, [path]);
      saveFile(output, writeWav(await Player.impulseResponse(scene, at)));
    });
}
