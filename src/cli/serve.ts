import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { InputError, quoted } from '../formats/errors';
import { loadRig, loadScene } from './files';
import type { Host } from './host';
import { wholeNumberFrom } from './options';
import { close, createAppServer, DEFAULT_PORT, listen } from './server';

interface Options {
  rig?: string;
  port: number;
  open: boolean;
}

const interrupted = () =>
  new Promise((resolve) => process.on('SIGINT', resolve).on('SIGTERM', resolve));

async function openBrowser(url: string, host: Host): Promise<void> {
  const warn = () => host.err(`altar: No browser could be opened. Open ${url} yourself.\n`);
  try {
    const { default: open } = await import('open');
    (await open(url)).once('exit', (status) => status && warn());
  } catch {
    warn();
  }
}

async function serve(scenePath: string | undefined, options: Options, host: Host): Promise<void> {
  const server = createAppServer(host.appFolder, {
    scene: scenePath === undefined ? undefined : loadScene(scenePath),
    rig: options.rig === undefined ? undefined : loadRig(options.rig),
  });
  const url = await listen(server, options.port);
  const stop = interrupted();
  host.out(`AltAR/table is at ${url}\nPress Ctrl+C to stop.\n`);
  if (options.open) void openBrowser(url, host);
  await stop;
  await close(server);
}

/** `serve` is the default command, so a mistyped command arrives as its scene. */
function refuseUnknownCommand(program: Command): void {
  const [word] = program.args;
  const names = program.commands.map((command) => command.name());
  if (/^\w+$/.test(word ?? '') && !names.includes(word) && !existsSync(word)) {
    throw new InputError(`${quoted(word)} is neither a command (${names.join(', ')}) nor a file.`);
  }
}

export function addServe(program: Command, host: Host): void {
  program
    .hook('preSubcommand', () => refuseUnknownCommand(program))
    .helpCommand(true)
    .command('serve', { isDefault: true })
    .description('serve the app on this computer (the default command)')
    .argument('[SCENE]', 'a scene or plate to open with')
    .option('--rig <FILE>', 'a rig to open with')
    .option('--port <N>', 'the port; 0 picks a free one', wholeNumberFrom(0, 65535), DEFAULT_PORT)
    .option('--no-open', 'do not open a browser')
    .action((scenePath: string | undefined, options: Options) => serve(scenePath, options, host));
}
