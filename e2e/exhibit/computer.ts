// A laptop with a sound card that can be unplugged, made of a private server's virtual devices.
// Each input hears an output of its own, into which a test can play: the table, or the room.

import { NEVER_SUSPEND } from '../../src/cli/setupAudio/devices';
import { seededRandom } from '../../src/dsp/math';
import { startProgram, waitFor, type Program } from './processes';
import { privateServer, type ServerKind } from './soundServers';

const STEREO = ['front-left', 'front-right'];
const QUAD = [...STEREO, 'rear-left', 'rear-right'];
const SAMPLE_RATE = 48_000;
/** Samples above this count as sound: −60 dBFS. */
const AUDIBLE = 1e-3;

export const LABELS = {
  card_in: 'Table card input',
  card_out: 'Table card output',
  laptop_in: 'Laptop microphone',
  laptop_out: 'Laptop speakers',
  table: 'Table',
  room: 'Room',
};
type Name = keyof typeof LABELS;

export type Computer = ReturnType<typeof virtualComputer>;

export function virtualComputer(kind: ServerKind, channels: 2 | 4) {
  const positions = channels === 2 ? STEREO : QUAD;
  const server = privateServer(kind, positions);
  const { env, pactl } = server;
  const clients = new Set<Program>();
  /** The modules that stand for the card. */
  let card: string[] = [];

  // The laptop's devices are the ones that PipeWire falls back on.
  const priority = (name: Name) => `priority.session=${name.startsWith('laptop') ? 1000 : 0}`;
  // The card is suspended when idle, as a real one is. The test's own means must not fail of that.
  const suspension = (name: Name) => (name.startsWith('card') ? '' : NEVER_SUSPEND);
  const described = (name: Name) =>
    `"device.description='${LABELS[name]}' ${priority(name)} ${suspension(name)}"`;
  async function add(list: 'sinks' | 'sources', name: Name, module: string, ...args: string[]) {
    const index = await pactl('load-module', module, ...args);
    await waitFor(name, async () => (await pactl('list', 'short', list)).includes(`\t${name}\t`));
    return index;
  }
  const layout = (map: string[]) => `channels=${map.length} channel_map=${map}`;
  const addOutput = (name: Name, map = STEREO) =>
    add(
      'sinks',
      name,
      'module-null-sink',
      `sink_name=${name} sink_properties=${described(name)} ${layout(map)} rate=${SAMPLE_RATE}`,
      // Without this, PulseAudio's idle null sinks work two seconds ahead.
      kind === 'PulseAudio' ? 'norewinds=1' : '',
    );
  const addInput = (name: Name, hears: Name, map = STEREO) =>
    add(
      'sources',
      name,
      'module-remap-source',
      `source_name=${name} source_properties=${described(name)} ${layout(map)}`,
      `master=${hears}.monitor master_channel_map=${map} remix=no`,
    );

  async function plugIn(): Promise<void> {
    card = [await addInput('card_in', 'table', positions), await addOutput('card_out', positions)];
  }

  async function setDefault(side: 'sink' | 'source', name: string): Promise<void> {
    await pactl(`set-default-${side}`, name);
    await waitFor(name, async () => (await pactl(`get-default-${side}`)) === name);
  }

  /** The laptop's devices come first, so that PulseAudio falls back on them. */
  async function start(): Promise<void> {
    await server.start();
    await addOutput('laptop_out');
    await addOutput('room');
    await addOutput('table', positions);
    await addInput('laptop_in', 'room');
    await plugIn();
  }

  function client(command: string, device: string, map: string[]): Program {
    const format = ['--raw', '--format=float32le', `--rate=${SAMPLE_RATE}`, '--latency-msec=100'];
    // WirePlumber would move it along with the default device, once that had been this one.
    const place = [`--device=${device}`, '--property=node.dont-reconnect=true'];
    const program = startProgram(
      env,
      command,
      ...place,
      `--channels=${map.length}`,
      `--channel-map=${map}`,
      ...format,
    );
    clients.add(program);
    program.child.on('exit', () => clients.delete(program));
    return program;
  }

  /** Plays noise for an input to hear, until the returned function is called or the server stops. */
  function makeNoise(where: 'table' | 'room') {
    const random = seededRandom(1);
    const second = Buffer.from(
      Float32Array.from({ length: SAMPLE_RATE }, () => random() - 0.5).buffer,
    );
    const player = client('pacat', where, ['mono']);
    const feed = (error?: Error | null) => void (error || player.child.stdin?.write(second, feed));
    feed();
    return () => player.stop();
  }

  /** Records an output from now on. */
  function listenTo(output: 'card_out' | 'laptop_out') {
    const map = output === 'card_out' ? positions : STEREO;
    const recorder = client('parec', `${output}.monitor`, map);
    const heard = { seconds: 0, sounding: 0, quietFor: 0, peak: 0, stop: () => recorder.stop() };
    let rest = Buffer.alloc(0);
    // In blocks of 10 ms.
    const size = (4 * map.length * SAMPLE_RATE) / 100;
    recorder.child.stdout?.on('data', (bytes: Buffer) => {
      for (rest = Buffer.concat([rest, bytes]); rest.length >= size; rest = rest.subarray(size)) {
        let peak = 0;
        for (let at = 0; at < size; at += 4) peak = Math.max(peak, Math.abs(rest.readFloatLE(at)));
        heard.seconds += 0.01;
        heard.sounding += peak > AUDIBLE ? 0.01 : 0;
        heard.quietFor = peak > AUDIBLE ? 0 : heard.quietFor + 0.01;
        heard.peak = Math.max(heard.peak, peak);
      }
    });
    return heard;
  }

  /** The numbers of the streams that browsers have open. A stream that is opened again has a new one. */
  async function browserStreams(list: 'sink-inputs' | 'source-outputs'): Promise<number[]> {
    const entries = (await pactl('list', list)).split(/^\w[\w ]+ #/m).slice(1);
    return entries
      .filter((text) => /application\.name = "\w* ?Chrom/.test(text))
      .map((text) => parseInt(text));
  }

  /** Cuts the last pair off from the card. No device goes, and only a new pair passes sound again. */
  async function deadenPair(): Promise<void> {
    if (kind === 'PipeWire') {
      const ports = (await server.ask('pw-link', '--input')).split('\n');
      for (const [n, port] of ports.filter((p) => p.startsWith('input.altar_inputs_2:')).entries())
        await server.ask('pw-link', '--disconnect', `altar_inputs_0:capture_AUX${2 + n}`, port);
      return;
    }
    const remaps = (await pactl('list', 'short', 'source-outputs')).match(
      /^\d+(?=.*module-remap)/gm,
    );
    await pactl('set-source-output-mute', String(remaps?.at(-1)), '1');
  }

  const stopClients = () => Promise.all([...clients].map((program) => program.stop('SIGKILL')));

  return {
    ...server,
    channels,
    start,
    plugIn,
    setDefault,
    makeNoise,
    listenTo,
    browserStreams,
    deadenPair,
    unplug: () => Promise.all(card.splice(0).map((index) => pactl('unload-module', index))),
    stop: (signal?: NodeJS.Signals) => stopClients().then(() => server.stop(signal)),
    remove: () => stopClients().then(server.remove),
  };
}
