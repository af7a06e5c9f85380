import { expect, test } from './fixtures';
import { button, chooseInput, expectMalletToSound, inputSelect, typeValue } from './sound';

test.use({ flags: ['--use-fake-device-for-media-stream', '--deny-permission-prompts'] });

test('a denied microphone says how to allow it, and the mallet plays', async ({ page }) => {
  await page.goto('/');
  await chooseInput(page, 'Default microphone');
  await expect(page.getByRole('alert')).toContainText(/blocked.*site settings/);
  await expectMalletToSound(page);
  await page.context().grantPermissions(['microphone']);
  await button(page, 'Try again').click();
  await expect(page.getByText('Open loudspeakers can howl')).toBeVisible();
});

test('with no microphone the page offers a file, and the mallet plays', async ({ page }) => {
  await page.addInitScript(() => {
    navigator.mediaDevices.enumerateDevices = async () => [];
    navigator.mediaDevices.getUserMedia = () =>
      Promise.reject(new DOMException('', 'NotFoundError'));
  });
  await page.goto('/');
  await chooseInput(page, 'Default microphone');
  await expect(page.getByRole('alert')).toContainText(/No microphone.*drop an audio file/);
  await expectMalletToSound(page);
});

for (const [missing, named] of [
  ['AudioWorkletNode', 'AudioWorklet'],
  ['SharedArrayBuffer', 'shared memory'],
  ['WebAssembly', 'WebAssembly SIMD'],
]) {
  test(`without ${named} the page names a browser, and the model works`, async ({ page }) => {
    await page.addInitScript((name) => Reflect.deleteProperty(globalThis, name), missing);
    await page.goto('/');
    const advice = page.getByRole('alert').filter({ hasText: new RegExp(`no ${named}.*Chromium`) });
    await advice.getByRole('button', { name: 'Dismiss' }).click();

    const lowest = page.getByRole('listbox', { name: 'Modes' }).getByRole('option').first();
    const before = await lowest.innerText();
    await typeValue(page, 'Thickness', 8);
    await expect(lowest).not.toHaveText(before, { useInnerText: true });

    // What needs sound does not pretend to work.
    await button(page, 'Record').click();
    await expect(advice).toBeVisible();
    await expect(button(page, 'Stop recording')).toBeHidden();
    await expect(inputSelect(page)).toBeHidden();
  });
}
