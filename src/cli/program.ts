import { Command, CommanderError } from 'commander';
import { description, version } from '../../package.json';
import { errorMessage } from '../formats/errors';
import { addData } from './data';
import { addFit } from './fit';
import { errorLine, type Context } from './context';
import { addImpulse } from './render/impulse';
import { addModes } from './modes';
import { addRender } from './render/command';
import { addServe } from './serve/command';
import { addSetupAudio } from './setupAudio/command';

/** Runs `altar` with these arguments, and returns its exit status. */
export async function runProgram(args: string[], context: Context): Promise<number> {
  const program = new Command('altar')
    .description(description)
    .version(version)
    .exitOverride()
    .configureOutput({
      writeOut: context.out,
      writeErr: context.err,
      outputError: (message, write) => write(errorLine(message.replace(/^error: /, ''))),
    });
  for (const add of [addServe, addModes, addImpulse, addRender, addFit, addData, addSetupAudio])
    add(program, context);

  try {
    await program.parseAsync(args, { from: 'user' });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode;
    context.err(errorLine(errorMessage(error)));
    return 1;
  }
}
