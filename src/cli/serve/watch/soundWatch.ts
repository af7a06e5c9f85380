// Follows the sound server with `pactl subscribe`: its devices, and when it stops and starts.

import { spawn, type ChildProcess } from 'node:child_process';
import { EventEmitter } from 'node:events';
import { createInterface } from 'node:readline';
import { queryDefaults, querySoundServer, type SoundServer } from '../../setupAudio/soundServer';
import { findOnPath } from '../kiosk/findChromium.js';

/** A card's devices come one by one. They are read once nothing has changed for this long. */
const SETTLE_MILLISECONDS = 300;
const RETRY_MILLISECONDS = 1000;
const DEFAULTS_MILLISECONDS = 3000;
/** With no server to connect to, pactl has usually ended by then. */
const CONNECT_MILLISECONDS = 50;

interface Events {
  change: [];
  /** Follows `change` when a device has gone. */
  removal: [];
  /** Follows `change` after a reading. */
  settled: [];
  /** Emitted by whoever finds that the stereo pairs pass no sound. */
  spoiled: [];
}

export class SoundWatch extends EventEmitter<Events> {
  /** Missing while none answers. */
  server: SoundServer | undefined;
  /** How often a server has begun to answer. */
  starts = 0;
  readonly hasPactl: boolean;
  private firstLook: Promise<void> | undefined;
  private looked = (): void => undefined;
  private subscription: ChildProcess | undefined;
  private timer: NodeJS.Timeout | undefined;
  /** Counts what makes a reading that is under way worthless. */
  private changes = 0;

  constructor(private readonly env: NodeJS.ProcessEnv) {
    super();
    this.hasPactl = findOnPath('pactl', env) !== undefined;
  }

  /** Safe to call again. Resolves once it is known whether a server answers. */
  start(): Promise<void> {
    return (this.firstLook ??= new Promise((resolve) => {
      this.looked = resolve;
      if (this.hasPactl) this.subscribe();
      else resolve();
    }));
  }

  close(): void {
    this.firstLook ??= Promise.resolve();
    this.cancel();
    this.subscription?.kill();
    this.subscription = undefined;
  }

  /** Drops whatever was planned, and a reading that is under way. */
  private cancel(): void {
    this.changes++;
    clearTimeout(this.timer);
  }

  private after(milliseconds: number, job: () => void): void {
    this.cancel();
    this.timer = setTimeout(job, milliseconds);
  }

  private subscribe(): void {
    const env = { ...this.env, LC_ALL: 'C' };
    const child = spawn('pactl', ['subscribe'], { env, stdio: ['ignore', 'pipe', 'ignore'] });
    this.subscription = child;
    const ended = () => {
      if (this.subscription !== child) return;
      this.subscription = undefined;
      this.after(RETRY_MILLISECONDS, () => this.subscribe());
      if (this.server) this.show(undefined);
      this.looked();
    };
    child.on('error', ended).on('exit', ended);
    createInterface(child.stdout).on('line', (line) => {
      if (this.subscription === child) this.hear(line);
    });
    // pactl does not say when it has subscribed. A second reading catches a change from before that.
    this.after(CONNECT_MILLISECONDS, () => void this.read({ again: true }));
  }

  private hear(line: string): void {
    const [, event, object, index] = /^Event '(\w+)' on ([\w-]+) #(-?\d+)/.exec(line) ?? [];
    const side = object === 'source' ? 'inputs' : object === 'sink' ? 'outputs' : undefined;
    if (side ? event === 'change' : object !== 'server') return;
    this.after(SETTLE_MILLISECONDS, () => void this.read());
    if (!side || event !== 'remove' || !this.server) return;
    // The streams are being moved to other devices right now, so this cannot wait for a reading.
    const devices = this.server[side].map((device) =>
      device.index === Number(index) ? { ...device, gone: true } : device,
    );
    this.show({ ...this.server, [side]: devices });
    this.emit('removal');
  }

  private async read({ again } = { again: false }): Promise<void> {
    const { changes } = this;
    const server = await querySoundServer(this.env).catch(() => undefined);
    if (changes !== this.changes) return;
    if (!server || again) this.after(RETRY_MILLISECONDS, () => void this.read());
    else if (server.kind === 'PipeWire') this.pollDefaults(server);
    if (server) {
      if (!this.server) this.starts++;
      this.show(server);
      this.emit('settled');
    }
    this.looked();
  }

  /** On PipeWire, a new default device can go unannounced, and the page would wait for it for ever. */
  private pollDefaults(known: SoundServer): void {
    const look = async () => {
      const { changes } = this;
      const now = await queryDefaults(this.env).catch(() => known);
      if (changes !== this.changes) return;
      if (now.defaultInput === known.defaultInput && now.defaultOutput === known.defaultOutput)
        this.pollDefaults(known);
      else await this.read();
    };
    this.after(DEFAULTS_MILLISECONDS, () => void look());
  }

  private show(server: SoundServer | undefined): void {
    this.server = server;
    this.emit('change');
  }
}
