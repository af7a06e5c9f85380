import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { sandbox } from '../../../testing/altar';
import { SoundWatch } from './soundWatch';

const PACTL = `case "$*" in
  subscribe) exec /bin/sleep 100 ;;
  *info) /bin/cat "$HOME/info" ;;
esac`;

test.skipIf(process.platform !== 'linux')(
  'a default that PipeWire does not announce is found',
  async () => {
    const { env, folder, program } = sandbox();
    const setDefault = (name) =>
      writeFileSync(join(folder, 'info'), `Server Name: on PipeWire\nDefault Sink: ${name}\n`);
    setDefault('card');
    program('pactl', PACTL);
    const watch = new SoundWatch(env);
    onTestFinished(() => watch.close());
    await watch.start();
    await once(watch, 'settled'); // The second reading of a start.
    expect(watch.server.defaultOutput).toBe('card');
    setDefault('altar_outputs');
    await once(watch, 'settled');
    expect(watch.server.defaultOutput).toBe('altar_outputs');
  },
  30_000,
);
