// Keeps a JACK process running, and gives each new one what the table is to play.

import { fork, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import type { ProcessNews, ProcessSetup } from '../../../host/jack/process/main';
import type { Call, Report } from '../../../host/jack/protocol';
import { TROUBLE } from '../../../host/jack/trouble';
import { HostTrouble } from '../../../host/trouble';
import { watchdog } from '../../../runtime/timers';
import type { Context } from '../../context';

/** The milliseconds to wait before each of a run of starts, so that a lasting fault costs little. */
const PAUSES = [0, 500, 1000, 2000];
/** A process that has run for this many milliseconds ends such a run. */
const STEADY = 10_000;
/** The seconds that a process may be silent: while it starts, and later, when it reports twice a second. */
const PATIENCE = { starting: 30, running: 5 };
const QUIT_MILLISECONDS = 2000;

/** All of the engine is compiled at once and at its best, and not on the audio thread as it is first used. */
const NODE_FLAGS = ['--expose-gc', '--no-liftoff', '--no-wasm-lazy-compilation'];
/** PipeWire's own period is 1024 frames, unless a client asks for less. */
const PIPEWIRE_LATENCY = '64/48000';

interface Owner {
  setup(): Pick<ProcessSetup, 'format'>;
  /** The process takes calls from now on, and knows nothing yet. */
  onReady(): void;
  onReport(report: Report): void;
  /** The process has ended, and another will be started. */
  onTrouble(trouble: HostTrouble): void;
}

export class Supervisor {
  private child?: ChildProcess;
  private ready = false;
  private closed = false;
  /** One process must have gone before the next can take its name. */
  private turns = Promise.resolve();
  private starts = 0;
  private patches: ProcessSetup['patches'];
  private pause?: NodeJS.Timeout;

  constructor(
    private readonly owner: Owner,
    private readonly context: Context,
  ) {}

  /** Calls that find no process are dropped. */
  send(batch: Call[]): void {
    if (this.ready) this.child?.send(batch, () => undefined);
  }

  /** Ends the process that runs, if one does, and starts another. */
  restart(): void {
    this.turns = this.turns.then(() => this.end()).then(() => void (this.closed || this.launch()));
    this.ready = false;
  }

  close(): Promise<void> {
    this.closed = true;
    return this.turns.then(() => this.end());
  }

  private async end(): Promise<void> {
    const { child } = this;
    clearTimeout(this.pause);
    [this.child, this.ready] = [undefined, false];
    if (!child?.connected) return;
    const force = setTimeout(() => child.kill('SIGKILL'), QUIT_MILLISECONDS);
    child.disconnect();
    await once(child, 'exit').finally(() => clearTimeout(force));
  }

  private launch(): void {
    const { appFolder, env } = this.context;
    const child = fork(join(appFolder, '../jack/main.js'), {
      env: { PIPEWIRE_LATENCY, ...env },
      execArgv: [...process.execArgv, ...NODE_FLAGS],
      serialization: 'advanced',
      // libjack's own complaints would bury the one line that says what to do.
      stdio: ['ignore', 'inherit', env.ALTAR_JACK_LOG ? 'inherit' : 'ignore', 'ipc'],
    });
    this.child = child;
    const started = Date.now();
    let trouble: HostTrouble | undefined;
    let heard = false;

    function watch(seconds: number) {
      const wasHeard = () => heard && ((heard = false), true);
      return watchdog(wasHeard, seconds, () => {
        trouble ??= TROUBLE.crashed('it hung');
        child.kill('SIGKILL');
      });
    }
    let unwatch = watch(PATIENCE.starting);

    child.on('message', (news: ProcessNews) => {
      heard = true;
      if (child !== this.child || trouble) return;
      if (news.kind === 'trouble') trouble = new HostTrouble(news.why, news.advice);
      else if (news.kind === 'ready') {
        unwatch();
        unwatch = watch(PATIENCE.running);
        this.ready = true;
        this.owner.onReady();
      } else {
        const { patches, ...report } = news;
        this.patches = patches ?? this.patches;
        this.owner.onReport(report);
      }
    });
    const ended = (how: string) => {
      if (child !== this.child) return;
      unwatch();
      [this.child, this.ready] = [undefined, false];
      if (Date.now() - started > STEADY) this.starts = 0;
      this.pause = setTimeout(() => this.launch(), PAUSES[this.starts++] ?? PAUSES.at(-1));
      this.owner.onTrouble(trouble ?? TROUBLE.crashed(how));
    };
    // Its last words come through the channel, which is closed once they have been read.
    child.on('close', (status, signal) => ended(signal ?? `status ${status}`));
    child.on('exit', () => unwatch()).on('error', (error) => ended(error.message));
    child.send(
      { ...this.owner.setup(), patches: this.patches } satisfies ProcessSetup,
      () => undefined,
    );
  }
}
