// What the page of benchmarks has timed outside the browser: scsynth, `altar render` and the library.

import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from '../../scripts/run.js';
import { klankJob, SAMPLE_RATE } from './scsynth.js';

/**
 * @typedef {object} Job
 * @property {string[]} command
 * @property {Record<string, Uint8Array | string>} files To write first, by name.
 * @property {(read: (name: string) => Buffer) => number[]} result Read from the files afterwards, such as the output's first second.
 */

/** The input is played this often, so that starting a program is a small part of the time. */
const BANK_SECONDS = 30;
const PROGRAM_SECONDS = 120;

/** @returns {Promise<typeof import('../../src/index')>} */
const library = () =>
  import(/* @vite-ignore */ pathToFileURL(join(ROOT, 'dist/library/index.js')).href);

/** Runs a job in a folder of its own. @param {Job} job */
function timeJob({ command: [program, ...args], files, result }) {
  const cwd = mkdtempSync(join(tmpdir(), 'altar-bench-'));
  try {
    for (const [name, bytes] of Object.entries(files)) writeFileSync(join(cwd, name), bytes);
    const start = performance.now();
    execFileSync(program, args, { cwd, stdio: ['ignore', 'ignore', 'pipe'] });
    const time = performance.now() - start;
    return { time, output: result((name) => readFileSync(join(cwd, name))) };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/**
 * Returns the response to one second of `input`, and the milliseconds that a second takes. What
 * scsynth needs to start and to copy its input to its output is taken off.
 * @param {number[][]} modes Frequency, amplitude and T60.
 * @param {number[]} input
 */
export function runKlank(modes, input) {
  const [bare, full] = [[], modes].map((played) => timeJob(klankJob(played, input, BANK_SECONDS)));
  return { time: (full.time - bare.time) / BANK_SECONDS, output: full.output };
}

/**
 * The same for a whole program, with its reading and writing. Only a run of one second is taken off.
 * @param {(seconds: number) => Job} jobFor
 */
function withoutStart(jobFor) {
  const [short, long] = [1, 1 + PROGRAM_SECONDS].map((seconds) => timeJob(jobFor(seconds)));
  return { time: (long.time - short.time) / PROGRAM_SECONDS, output: long.output };
}

/** @param {number[][]} modes @param {number[]} input */
export const runScsynth = (modes, input) =>
  withoutStart((seconds) => klankJob(modes, input, seconds));

/**
 * Plays one second of `input` over and over.
 * @param {unknown} scene
 * @param {number[]} input
 * @returns {Promise<(seconds: number) => Job>}
 */
async function renderJobs(scene, input) {
  const { readWav, writeWav } = await library();
  return (seconds) => {
    const samples = new Float32Array(seconds * SAMPLE_RATE);
    for (let at = 0; at < samples.length; at += SAMPLE_RATE) samples.set(input, at);
    const args = `render scene.json --input in.wav --seconds ${seconds} --output out.wav`;
    return {
      command: [process.execPath, join(ROOT, 'bin/altar.js'), ...args.split(' ')],
      files: {
        'scene.json': JSON.stringify(scene),
        'in.wav': writeWav({ sampleRate: SAMPLE_RATE, channels: [samples] }),
      },
      result: (read) => [...readWav(read('out.wav')).channels[0].subarray(0, SAMPLE_RATE)],
    };
  };
}

/** @param {unknown} scene @param {number[]} input */
export const runRender = async (scene, input) => withoutStart(await renderJobs(scene, input));

/** Writes the peak in kB. On Linux, `maxRSS` would count the memory of the process that started this one. */
const NOTE_PEAK = `
  const fs = require('node:fs');
  const own = () => /VmHWM:\\s*(\\d+)/.exec(fs.readFileSync('/proc/self/status', 'utf8'))[1];
  const peak = () => (process.platform === 'linux' ? own() : String(process.resourceUsage().maxRSS));
  process.on('exit', () => fs.writeFileSync('peak', peak()));`;

/**
 * The most memory, in MB, that `altar render` takes for so long an input.
 * @param {unknown} scene @param {number[]} input @param {number} seconds
 */
export async function renderMemory(scene, input, seconds) {
  const {
    command: [node, ...args],
    files,
  } = (await renderJobs(scene, input))(seconds);
  const { output } = timeJob({
    command: [node, '--require', './peak.cjs', ...args],
    files: { ...files, 'peak.cjs': NOTE_PEAK },
    result: (read) => [Number(read('peak'))],
  });
  return output[0] / 1024;
}

/**
 * The median milliseconds in which the library takes up each of `scenes`, with all its notches.
 * @param {import('../../src/index').Scene[]} scenes
 * @param {import('../../src/index').Rig} rig
 */
export async function runScenes(scenes, rig) {
  const player = await (await library()).Player.open({ scene: scenes[0], rig });
  const times = scenes.map((scene) => {
    const start = performance.now();
    player.setScene(scene);
    player.process([], [], 0);
    return performance.now() - start;
  });
  return times.sort((a, b) => a - b)[times.length >> 1];
}
