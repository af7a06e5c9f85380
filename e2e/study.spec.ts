import type { Page } from '@playwright/test';
import { readFile } from 'node:fs/promises';
import Papa from 'papaparse';
import { trialsFor } from '../src/study/design';
import { parseStudy } from '../src/study/study';
import { openPeer } from '../src/testing/osc';
import { expect, test } from './fixtures';
import { button, dropFile, typeValue } from './sound';

const hinged = { left: 'hinged', right: 'hinged', bottom: 'hinged', top: 'hinged' };
const STUDY = {
  version: 1,
  name: 'Secret name',
  question: 'Which was it?',
  answers: ['Low', 'High'],
  presentation: { kind: 'strike', x: 0.5, y: 0.5, plays: 20 },
  scene: {
    material: 'steel',
    length: 0.2,
    width: 0.2,
    thickness: 0.004,
    edges: hinged,
    modeCount: 1,
  },
  factors: [
    {
      name: 'secret factor',
      levels: [
        { name: 'secret thin', answer: 'Low' },
        { name: 'secret thick', answer: 'High', set: { 'plate/thickness': 0.008 } },
      ],
    },
  ],
  repetitions: 2,
  practice: { trials: 1, feedback: true },
  gap: 0.25,
};
const ORDER = trialsFor(parseStudy(STUDY), 'P1').map(({ condition }) => condition);

async function start(page: Page, study: object = STUDY) {
  await dropFile(page, 'study.json', Buffer.from(JSON.stringify(study)));
  await expect(page.getByRole('button', { name: /Secret name/, pressed: true })).toBeVisible();
  await button(page, 'Start').click();
  await button(page, 'Practise').click();
}

async function asked(page: Page, progress: string) {
  await expect(page.getByRole('status')).toHaveText(progress);
  await expect(page.getByRole('group').getByRole('button').first()).toBeEnabled();
}

async function exportedRows(page: Page) {
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    button(page, 'Export all as CSV').click(),
  ]);
  const text = await readFile(await file.path(), 'utf8');
  return Papa.parse(text, { header: true, skipEmptyLines: true }).data;
}

test('a blind run survives a reload, and is scored, exported and deleted', async ({ page }) => {
  await page.goto('/#study');
  await start(page);
  await asked(page, 'Practice 1 of 1');
  await page.keyboard.press(String(2 - ORDER[0]));
  await expect(page.getByRole('alert')).toContainText('Not quite');
  await button(page, 'Next').click();
  await button(page, 'Begin').click();

  const screens = new Set();
  for (const trial of [1, 2, 3, 4]) {
    await asked(page, `${trial} of 4`);
    if (trial === 3) {
      await page.reload();
      await button(page, 'Continue').click();
      await asked(page, '3 of 4');
    }
    const body = await page.locator('#root').innerHTML();
    screens.add(page.url() + (await page.title()) + body.replace(/\d of 4/, ''));
    if (trial === 4) await button(page, STUDY.answers[1 - ORDER[trial]]).click();
    else await page.keyboard.press(String(1 + ORDER[trial]));
  }
  expect(screens.size).toBe(1);
  expect([...screens][0]).not.toMatch(/secret|steel|slider|meter/i);

  await expect(page.getByRole('heading')).toHaveText('Thank you');
  await button(page, 'Back to the researcher').click();
  // Of the 16 ways to guess four times, 5 get three or more right.
  await expect(page.getByRole('row', { name: /^P1/ })).toHaveText(/3 of 47519–990\.6250\.31[23]/);
  const rows = await exportedRows(page);
  expect(rows.map((row) => [row.phase, row.trial, row.correct, row.resumed].join())).toEqual([
    'practice,1,0,0',
    'main,1,1,0',
    'main,2,1,0',
    'main,3,1,1',
    'main,4,0,0',
  ]);
  expect(rows.every((row) => Number(row.response_time_s) > 0)).toBe(true);

  const code = page.getByRole('textbox', { name: 'Participant code' });
  await expect(code).toHaveValue('P2');
  await code.fill('P1');
  await button(page, 'Start').click();
  await expect(page.getByRole('alert')).toContainText('“P1” has begun this study already');
  page.once('dialog', (dialog) => dialog.dismiss());
  await button(page, 'Delete P1').click();
  expect(await exportedRows(page)).toHaveLength(5);
  page.once('dialog', (dialog) => dialog.accept());
  await button(page, 'Delete P1').click();
  await expect(page.getByText('No answers yet')).toBeVisible();
});

/** Puts an analyser on whatever the page sends to the loudspeakers. */
function tapOutput() {
  const { connect } = AudioWorkletNode.prototype;
  AudioWorkletNode.prototype.connect = function (...args) {
    if (args[0] === this.context.destination) {
      window.analyser = new AnalyserNode(this.context, { fftSize: 8192, smoothingTimeConstant: 0 });
      connect.call(this, window.analyser);
    }
    return connect.apply(this, args);
  };
}

/** The strongest frequency, or 0 in silence. */
const pitch = (page: Page) => () =>
  page.evaluate(() => {
    const levels = new Float32Array(4096);
    window.analyser.getFloatFrequencyData(levels);
    const top = Math.max(...levels);
    return top < -100 ? 0 : (levels.indexOf(top) * window.analyser.context.sampleRate) / 8192;
  });

test('only the stimulus sounds, whatever comes over OSC or keys', async ({ page, server }) => {
  await page.addInitScript(tapOutput);
  await page.goto('/');
  await typeValue(page, 'Thickness', 7);
  const peer = await openPeer(server.oscPort);
  await start(page, { ...STUDY, gap: 1 });
  await asked(page, 'Practice 1 of 1');

  peer.send('/altar/plate/length', 0.5);
  expect(await peer.ask('/altar/plate/length')).toEqual(['/altar/plate/length', 0.5]);
  for (const key of ['m', 'Control+z', 'r']) await page.keyboard.press(key);
  // A hinged square: f = π/L² · h · √(E / (12·ρ·(1 − ν²))).
  const expected =
    (Math.PI / 0.04) * 0.004 * (1 + ORDER[0]) * Math.sqrt(205e9 / (12 * 7850 * 0.9159));
  await expect.poll(async () => Math.abs((await pitch(page)()) - expected)).toBeLessThan(8);

  await page.keyboard.press('Escape');
  await expect.poll(pitch(page)).toBe(0);
  for (let i = 0; i < 20; i++) {
    peer.send('/altar/strike', 0.5, 0.5);
    await peer.ask('/altar/contact');
    expect(await pitch(page)()).toBe(0);
  }

  await button(page, 'Back to the researcher').click();
  await expect(button(page, 'Resume P1')).toBeVisible();
  // The history holds the researcher's edit and the one over OSC, and nothing of the study.
  for (const thickness of [0.007, 0.004]) {
    await button(page, 'Undo').click();
    expect((await peer.ask('/altar/plate/thickness'))[1]).toBe(thickness);
  }
  await expect(button(page, 'Undo')).toBeDisabled();
  peer.send('/altar/strike', 0.3, 0.2);
  await expect.poll(pitch(page)).toBeGreaterThan(0);
  peer.close();
});

test('a bad file is refused, and a failed save or lost sound stops the study', async ({ page }) => {
  await page.addInitScript(tapOutput);
  await page.goto('/#study');
  await dropFile(page, 'bad.json', Buffer.from(JSON.stringify({ ...STUDY, repetitions: 0 })));
  await expect(page.getByRole('alert')).toContainText('repetitions must be at least 1');
  await start(page);
  await asked(page, 'Practice 1 of 1');
  await page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = () => {
      IDBObjectStore.prototype.put = put;
      throw new DOMException('', 'QuotaExceededError');
    };
  });
  await page.keyboard.press(String(1 + ORDER[0]));
  await expect(page.getByRole('alert')).toContainText(/not saved.*storage is full/);
  await button(page, 'Try again').click();
  await expect(page.getByRole('alert')).toContainText('Right');
  await page.reload();
  await button(page, 'Begin').click();
  await asked(page, '1 of 4');

  await page.evaluate(() => window.analyser.context.suspend());
  await expect(page.getByRole('alert')).toContainText('The sound is not running');
  await button(page, 'Try again').click();
  await asked(page, '1 of 4');
});

test('the precedence study asks for a force device, and takes an answer only after a hit', async ({
  page,
  server,
}) => {
  await page.goto('/#study');
  await page.getByRole('button', { name: /^Precedence/ }).click();
  await expect(page.getByText('This study needs a force device')).toBeVisible();
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    button(page, 'Download as a template').click(),
  ]);
  expect(parseStudy(JSON.parse(await readFile(await file.path(), 'utf8'))).repetitions).toBe(6);

  await button(page, 'Start').click();
  await button(page, 'Practise').click();
  await expect(page.locator('[data-ready=true]')).toBeVisible();
  await page.keyboard.press('1');
  const peer = await openPeer(server.oscPort);
  let reports = 0;
  const swing = () =>
    peer.send('/altar/probe/position', 0.025 - 0.025 * Math.cos(reports++ / 8), 0);
  const device = setInterval(swing, 10);
  await button(page, 'Force')
    .click()
    .finally(() => (clearInterval(device), peer.close()));
  await expect(page.locator('[data-ready=false]')).toBeVisible();
  await button(page, 'Pause').click();
  await button(page, 'Back to the researcher').click();
  expect((await exportedRows(page)).map((row) => row.answer)).toEqual(['Force']);
});
