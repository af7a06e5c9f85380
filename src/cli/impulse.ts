import type { Command } from 'commander';
import { impulseResponse } from '../host/offline/renders';
import { writeWav } from '../formats/wav';
import { atFirstRow } from '../scene/data/mapping';
import { DEFAULT_EXCITATION, type Position } from '../scene/zones/zones';
import { checkOutput, loadScene, saveFile } from './files';
import { loadEngine, type Host } from './host';
import { position } from './options';

export function addImpulse(program: Command, host: Host): void {
  program
    .command('impulse')
    .description("write a plate's impulse response, for convolution in other tools")
    .argument('<PLATE>', 'a plate, or a scene for its first layer')
    .option('--at <X,Y>', 'where the impulse acts, each from 0 to 1', position)
    .requiredOption('--output <OUT.wav>', 'the file to write: mono, 32-bit float, 48 kHz')
    .action(
      (path: string, { at = DEFAULT_EXCITATION, output }: { at?: Position; output: string }) => {
        const [layer] = atFirstRow(loadScene(path)).zones[0].layers;
        checkOutput(output, [path]);
        saveFile(output, writeWav(impulseResponse(loadEngine(host), layer, [at.x, at.y])));
      },
    );
}
