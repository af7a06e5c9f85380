import { Command, CommanderError } from 'commander';
import { description, version } from '../../package.json';
import { errorMessage } from '../formats/errors';
import { addFit } from './fit';
import type { Host } from './host';
import { addImpulse } from './impulse';
import { addModes } from './modes';
import { addRender } from './render/command';
import { addServe } from './serve';
import { addSetupAudio } from './setupAudio/command';

/** File names and parser messages may hold line breaks and terminal escapes. */
const errorLine = (message: string) => `altar: ${message.trim().replace(/\p{Cc}+/gu, ' ')}\n`;

/** Runs `altar` with these arguments, and returns its exit status. */
export async function runProgram(args: string[], host: Host): Promise<number> {
  const program = new Command('altar')
    .description(description)
    .version(version)
    .exitOverride()
    .configureOutput({
      writeOut: host.out,
      writeErr: host.err,
      outputError: (message, write) => write(errorLine(message.replace(/^error: /, ''))),
    });
  for (const add of [addServe, addModes, addImpulse, addRender, addFit, addSetupAudio])
    add(program, host);

  try {
    await program.parseAsync(args, { from: 'user' });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode;
    host.err(errorLine(errorMessage(error)));
    return 1;
  }
}
