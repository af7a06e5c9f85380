import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { sandbox } from '../../testing/altar';
import { adoptCards, planRepair } from './plan';
import { pactl, readSoundServer } from './soundServer';

const SURROUND =
  'front-left,front-right,rear-left,rear-right,front-center,lfe,side-left,side-right';
const hasPulseAudio = !spawnSync('pulseaudio', ['--version']).error;

describe.skipIf(!hasPulseAudio)('on a private PulseAudio server', () => {
  async function start({ env, folder }) {
    const modules = [
      `module-native-protocol-unix socket=${folder}/socket auth-anonymous=1`,
      `module-null-sink sink_name=card rate=48000 channel_map=${SURROUND}`,
      'module-remap-source source_name=theirs master=card.monitor channels=2',
    ];
    const server = spawn(
      'pulseaudio',
      ['-n', '--exit-idle-time=-1', '--use-pid-file=no', ...modules.flatMap((m) => ['-L', m])],
      { env: { ...env, DBUS_SESSION_BUS_ADDRESS: 'disabled:' }, stdio: 'ignore' },
    );
    const exited = once(server, 'exit');
    const stop = async () => void (server.kill(), await exited);
    onTestFinished(stop);
    await expect.poll(() => pactl(env, 'list', 'sources'), { timeout: 20_000 }).toContain('theirs');
    return stop;
  }

  test('it sets up once, takes effect on a restart, and undoes only its own', async () => {
    const box = sandbox({ PATH: process.env.PATH });
    const setup = (...args) => box.altar('setup-audio', '--input', 'card.monitor', ...args);
    const stop = await start(box);
    const before = readSoundServer(box.env);
    expect((await box.altar('setup-audio', '--list')).out).toMatch(/8 ch {2}card /);

    expect((await setup('--dry-run')).out).toContain('master_channel_map=front-center,lfe');
    expect(readSoundServer(box.env)).toEqual(before);
    expect((await setup()).out).toContain('restart');
    await stop();
    await start(box);
    expect((await setup()).out).not.toContain('restart');

    const after = readSoundServer(box.env);
    expect(after).toMatchObject({
      channels: 8,
      sampleRate: 48_000,
      defaultOutput: 'altar_outputs',
    });
    expect(
      after.inputs
        .filter(({ monitor }) => !monitor)
        .map((one) => one.description)
        .slice(1),
    ).toEqual(['1-2', '3-4', '5-6', '7-8'].map((pair) => `AltAR inputs ${pair}`));
    expect((await setup()).out).toBe('Nothing to change.\n');

    await box.altar('setup-audio', '--undo');
    const { modules, defaultOutput } = readSoundServer(box.env);
    expect([modules, defaultOutput]).toEqual([before.modules, before.defaultOutput]);
    const left = readdirSync(join(box.folder, '.config'), { recursive: true });
    expect(left.filter((name) => /altar|daemon/.test(name))).toEqual([]);
    expect((await box.altar('setup-audio', '--undo')).out).toBe('There is nothing to undo.\n');
  }, 60_000);
});

describe.skipIf(process.platform === 'win32')('on a pretended PipeWire', () => {
  const aux = (count) => Array.from({ length: count }, (_, n) => `aux${n}`).join();

  function pipeWire(inputs, outputs = { card: aux(10) }) {
    const box = sandbox();
    const list = (kind, devices) =>
      Object.entries(devices)
        .map(([name, map], n) => `${kind} #${40 + n}\n\tName: ${name}\n\tChannel Map: ${map}\n`)
        .join('\n');
    box.file('sources', list('Source', inputs));
    box.file('sinks', list('Sink', outputs));
    box.file(
      'info',
      'Server Name: PulseAudio (on PipeWire 0.3.65)\nDefault Sample Specification: float32le 2ch 48000Hz\nDefault Sink: card\n',
    );
    const log = box.file('log', '');
    box.program(
      'pactl',
      `case $2 in
        info) /bin/cat "$HOME/info";;
        list) [ $3 = short ] || /bin/cat "$HOME/$3";;
        *) shift; printf '%s\\n' "$*" >> "$HOME/log";;
      esac`,
    );
    const maps = () => readFileSync(log, 'utf8').match(/master=.*? channel_map=\S+/g);
    return { ...box, maps, config: join(box.folder, '.config/pipewire') };
  }

  test('an odd input is alone, and Chromium gets the first eight outputs', async () => {
    const { altar, maps, config } = pipeWire({ webcam: 'mono', card: aux(3) });
    expect((await altar('setup-audio')).out).toContain('restart pipewire pipewire-pulse');
    expect(maps()).toEqual([
      'master=card channels=2 master_channel_map=aux0,aux1 channel_map=front-left,front-right',
      'master=card channels=1 master_channel_map=aux2 channel_map=mono',
      expect.stringContaining(`channels=8 master_channel_map=${aux(8)} `),
    ]);
    expect(readFileSync(join(config, 'pipewire-pulse.conf.d/90-altar.conf'), 'utf8')).toContain(
      'pulse.default.position = [ FL FR FC LFE RL RR SL SR ]',
    );
    await altar('setup-audio', '--undo');
    expect(existsSync(config)).toBe(false);
  });

  test('surround inputs are numbered before they are split', async () => {
    const { altar, maps } = pipeWire({ card: SURROUND }, {});
    await altar('setup-audio');
    expect(maps()[0]).toContain(`master_channel_map=${SURROUND} channel_map=${aux(8)}`);
    expect(maps()[4]).toContain('master=altar_inputs_0 channels=2 master_channel_map=aux6,aux7');
  });

  test('a name with spaces and quotes stays data', async () => {
    const name = `Jo's "card" $(echo) remix=yes`;
    const { altar, maps } = pipeWire({ [name]: aux(4) }, {});
    expect((await altar('setup-audio', '--input', name)).status).toBe(0);
    expect(maps().map((map) => map.split(' ')[0])).toEqual(['master=40', 'master=40']);
  });

  test('only the card on record is set up again, until that is undone', async () => {
    const { altar, env } = pipeWire({ card: aux(4), array: aux(6) }, {});
    const server = readSoundServer(env);
    const [card, array] = server.inputs;
    const repairs = (inputs, modules = [], afresh = false) =>
      planRepair(env, { ...server, inputs, modules }, { afresh }).map(({ args }) => args);
    expect(repairs([card, array])).toEqual([]);

    await altar('setup-audio', '--input', 'card');
    const loads = repairs([array, card]);
    expect(loads.map((args) => /master=(\S+)/.exec(args[2])[1])).toEqual(['card', 'card']);
    const modules = loads.map(([, name, argument], n) => ({ index: String(n), name, argument }));
    const unloads = ['1', '0'].map((index) => ['unload-module', index]);
    expect(repairs([array, card], modules)).toEqual([]);
    expect(repairs([array, card], modules, true)).toEqual([...unloads, ...loads]);
    expect(repairs([array], modules)).toEqual(unloads);
    expect(repairs([array, { ...card, name: 'card.2' }])[0][2]).toContain('master=card.2 ');

    await altar('setup-audio', '--undo');
    expect(repairs([card, array])).toEqual([]);
    adoptCards(env, { ...server, inputs: [card, array], modules });
    expect(repairs([card, array])).toEqual(loads);
  });

  test('a file that the user has edited is neither removed nor replaced', async () => {
    const { altar, file } = pipeWire({});
    await altar('setup-audio');
    const path = file('.config/pipewire/pipewire.conf.d/90-altar.conf', 'mine');
    expect((await altar('setup-audio')).err).toContain('settings of your own');
    expect((await altar('setup-audio', '--undo')).out).toContain('has been edited');
    expect(readFileSync(path, 'utf8')).toBe('mine');
  });

  test.each([
    [/Several inputs have 4/, { a: aux(4), b: aux(4) }, []],
    [/no input .*c/, { a: aux(4) }, ['--input', 'c']],
    [/No device has more than two/, { a: aux(2) }, []],
    [/cannot be told apart/, { a: 'mono,mono,mono,mono' }, []],
  ])('%s, and nothing changes', async (message, inputs, args) => {
    const { altar, maps } = pipeWire(inputs, {});
    expect(await altar('setup-audio', ...args)).toMatchObject({
      status: 1,
      err: expect.stringMatching(message),
    });
    expect(maps()).toBeNull();
  });

  test('a missing pactl or server is named', async () => {
    const { altar, program } = sandbox();
    expect((await altar('setup-audio')).err).toContain('pactl was not found');
    program('pactl', 'echo "Connection failure: Connection refused" >&2; exit 1');
    expect((await altar('setup-audio')).err).toContain('No sound server answers');
  });
});
