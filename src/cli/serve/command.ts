import { existsSync } from 'node:fs';
import { isIP } from 'node:net';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { errorMessage, InputError, quoted } from '../../formats/errors';
import { Bridge, DEFAULT_OSC_PORT } from './bridge/bridge';
import { loadRig, loadScene } from '../files';
import type { Context } from '../context';
import { JackServer } from './jack/jackServer';
import { findBrowser } from './kiosk/browser';
import { runKiosk } from './kiosk/kiosk';
import { wholeNumberFrom } from '../options';
import { close, createAppServer, DEFAULT_PORT, listen, LOOPBACK, type Launch } from './server';
import { Sockets } from './sockets';
import { WatchServer } from './watch/watchServer';

interface Options {
  rig?: string;
  port: number;
  oscPort?: number[];
  oscHost: string;
  open: boolean;
  kiosk?: boolean;
  jack?: boolean;
}

const interrupted = (signals: NodeJS.Signals[]) =>
  new Promise((resolve) => signals.forEach((signal) => process.on(signal, resolve)));

async function openBrowser(url: string, context: Context): Promise<void> {
  const warn = () => context.err(`altar: No browser could be opened. Open ${url} yourself.\n`);
  try {
    const { default: open } = await import('open');
    (await open(url)).once('exit', (status) => status && warn());
  } catch {
    warn();
  }
}

/** A port that the user named must open. If the default port is taken, a warning is enough. */
async function listenForOsc(bridge: Bridge, ports: number[] | undefined, context: Context) {
  try {
    for (const port of new Set(ports ?? [DEFAULT_OSC_PORT])) await bridge.listen(port);
  } catch (error) {
    if (ports) throw error;
    bridge.listening.problem = errorMessage(error);
    context.err(`altar: ${errorMessage(error)} The app runs without it.\n`);
  }
}

async function serve(
  scenePath: string | undefined,
  options: Options,
  context: Context,
): Promise<void> {
  const kioskBrowser = options.kiosk ? findBrowser(context) : undefined;
  const launch: Launch = {
    scene: scenePath === undefined ? undefined : loadScene(scenePath),
    rig: options.rig === undefined ? undefined : loadRig(options.rig),
    host: options.jack ? 'jack' : undefined,
  };
  const server = createAppServer(context.appFolder, launch);
  const url = await listen(server, options.port);
  const sockets = new Sockets(server);
  const bridge = new Bridge(sockets, options.oscHost);
  const watch = new WatchServer(
    sockets,
    { kiosk: kioskBrowser !== undefined, jack: options.jack },
    context,
  );
  let jack: JackServer | undefined;
  try {
    await listenForOsc(bridge, options.oscPort, context);
    // A terminal that closes does not reach the kiosk's browser, which must be closed from here.
    const stop = interrupted(
      kioskBrowser ? ['SIGINT', 'SIGTERM', 'SIGHUP'] : ['SIGINT', 'SIGTERM'],
    );
    const osc = bridge.listening.ports.map(
      (n) => `OSC is on UDP port ${n} of ${options.oscHost}\n`,
    );
    context.out(`AltAR/table is at ${url}\n${osc.join('')}Press Ctrl+C to stop.\n`);
    if (options.jack) jack = new JackServer(sockets, launch, context);
    if (kioskBrowser) await runKiosk(kioskBrowser, url, watch, stop, context);
    else if (options.open) void openBrowser(url, context);
    await stop;
  } finally {
    watch.close();
    bridge.close();
    await Promise.all([jack?.close(), close(server)]);
  }
}

const portNumber = wholeNumberFrom(0, 65535);

function ipAddress(text: string): string {
  if (isIP(text)) return text;
  throw new InvalidArgumentError('It must be an IP address of this computer, or 0.0.0.0 for all.');
}

/** `serve` is the default command, so a mistyped command arrives as its scene. */
function refuseUnknownCommand(program: Command): void {
  const [word] = program.args;
  const names = program.commands.map((command) => command.name());
  if (/^\w+$/.test(word ?? '') && !names.includes(word) && !existsSync(word)) {
    throw new InputError(`${quoted(word)} is neither a command (${names.join(', ')}) nor a file.`);
  }
}

export function addServe(program: Command, context: Context): void {
  program
    .hook('preSubcommand', () => refuseUnknownCommand(program))
    .helpCommand(true)
    .command('serve', { isDefault: true })
    .description('serve the app on this computer (the default command)')
    .argument('[SCENE]', 'a scene or plate to open with')
    .option('--rig <FILE>', 'a rig to open with')
    .option('--port <N>', 'the port; 0 picks a free one', portNumber, DEFAULT_PORT)
    .option(
      '--osc-port <N>',
      `a UDP port for OSC; 0 picks a free one; may be repeated (default: ${DEFAULT_OSC_PORT})`,
      (text, ports: number[] = []) => [...ports, portNumber(text)],
    )
    .option(
      '--osc-host <ADDRESS>',
      'where OSC is heard; 0.0.0.0 opens it to the network',
      ipAddress,
      LOOPBACK,
    )
    .option('--jack', 'run the engine on JACK, for a round trip of a few milliseconds')
    .option('--no-open', 'do not open a browser')
    .addOption(
      new Option('--kiosk', 'run Chromium full screen, set up for a table').conflicts('open'),
    )
    .action((scenePath: string | undefined, options: Options) =>
      serve(scenePath, options, context),
    );
}
