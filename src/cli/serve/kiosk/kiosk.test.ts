import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { sandbox } from '../../../testing/altar';

const KIOSK = ['serve', '--kiosk', '--port', '0', '--osc-port', '0'];

describe.skipIf(process.platform !== 'linux')('--kiosk', () => {
  test('opens the app with its permissions, keeps the profile, and reports a crash', async () => {
    const { altar, program, file, folder } = sandbox();
    program(
      'chromium',
      'printf "%s\\n" "$@" > "$HOME/args"; echo "[1:ERROR] No display" >&2; exit 3',
    );
    const preferences = file(
      '.local/share/altar-kiosk/Default/Preferences',
      '{"profile":{"name":"kept","exit_type":"Crashed"}}',
    );
    const { status, out, err } = await altar(...KIOSK);
    expect([status, err]).toEqual([1, expect.stringContaining('status 3. No display')]);

    const [origin] = /http:\/\/[\d.:]+/.exec(out);
    const args = readFileSync(join(folder, 'args'), 'utf8').trim().split('\n');
    expect(args).toContain('--kiosk');
    expect(args).toContain(`--user-data-dir=${folder}/.local/share/altar-kiosk`);
    expect(args.at(-1)).toBe(`${origin}/?autostart#perform`);
    const allowed = { [`${origin},*`]: { setting: 1 } };
    expect(JSON.parse(readFileSync(preferences, 'utf8')).profile).toEqual({
      name: 'kept',
      exit_type: 'Normal',
      content_settings: { exceptions: { media_stream_mic: allowed, midi_sysex: allowed } },
    });
  });

  const RECORD = 'printf "%s\\n" "$0" "$@" > "$HOME/args"; exit 3';
  /** As Ubuntu's, but it ends before it would run the snap. */
  const SNAP_WRAPPER = `${RECORD}\nexec /snap/bin/chromium "$@"`;
  const SNAP_PROFILE = 'snap/chromium/common/altar-kiosk';

  async function launched({ altar, folder }) {
    const { err } = await altar(...KIOSK);
    const args = readFileSync(join(folder, 'args'), 'utf8').replaceAll(`${folder}/`, '');
    const [browser, profile] = [/^bin\/(.*)/, /--user-data-dir=(.*)/].map(
      (part) => part.exec(args)[1],
    );
    return {
      browser,
      profile,
      warned: err.includes('snap of Chromium, which cannot open a touch frame'),
    };
  }

  test('takes the snap only when there is nothing else, and says what it cannot do', async () => {
    const box = sandbox();
    box.program('chromium-browser', SNAP_WRAPPER);
    expect(await launched(box)).toEqual({
      browser: 'chromium-browser',
      profile: SNAP_PROFILE,
      warned: true,
    });
    symlinkSync(box.program('snap', RECORD), join(box.folder, 'bin/chromium'));
    expect(await launched(box)).toEqual({
      browser: 'chromium',
      profile: SNAP_PROFILE,
      warned: true,
    });
    box.program('google-chrome', `# Not from /snap/bin/\n${RECORD}`);
    const usual = '.local/share/altar-kiosk';
    expect(await launched(box)).toEqual({
      browser: 'google-chrome',
      profile: usual,
      warned: false,
    });
  });

  test('keeps the snap’s profile, with its saved work, for a better browser', async () => {
    const box = sandbox();
    box.program('chromium-browser', SNAP_WRAPPER);
    box.program('google-chrome', RECORD);
    box.file(`${SNAP_PROFILE}/Local State`, '{}');
    expect(await launched(box)).toMatchObject({ browser: 'google-chrome', profile: SNAP_PROFILE });
  });

  test('says so when there is no browser', async () => {
    expect(await sandbox().altar(...KIOSK)).toEqual({
      status: 1,
      out: '',
      err: expect.stringContaining('found neither'),
    });
  });

  test('a wrong ALTAR_CHROMIUM never picks another browser', async () => {
    const { altar, program } = sandbox({ ALTAR_CHROMIUM: 'chromum' });
    program('chromium', 'exit 3');
    expect((await altar(...KIOSK)).err).toContain('which is not a program');
  });
});
