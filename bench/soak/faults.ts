// Runs the real kiosk on each private sound server, through faults and minutes of silence.

import { virtualComputer } from '../../e2e/exhibit/computer';
import { PAIRS, setUpCard, startExhibit, tableRig, type Exhibit } from '../../e2e/exhibit/exhibit';
import { hearTable, leaveAlone, MISHAPS, type Outcome } from '../../e2e/exhibit/mishaps';
import { MOST_LEAK, MOST_PEAK, MOST_RECOVERY } from '../../e2e/exhibit/mishaps';
import { SERVERS, SERVER_KINDS, type ServerKind } from '../../e2e/exhibit/soundServers';
import { STEADY_SECONDS } from '../../src/cli/serve/kiosk/kiosk';
import { seededRandom } from '../../src/dsp/math';
import { errorMessage } from '../../src/formats/errors';
import { row } from './verdict';

type Fault = keyof typeof MISHAPS;
const FAULTS = Object.keys(MISHAPS) as Fault[];
const KEEP_BROWSER: Fault[] = ['unplugged card', 'dead pair'];

/** For each minute of play. The least silence outlasts the 30 s after which Chromium closes an output. */
const [ROUNDS_A_MINUTE, SILENCE_A_MINUTE, LEAST_SILENCE] = [0.1, 6, 40];

interface ServerRun {
  server: ServerKind;
  /** Why it was not tried. */
  skipped?: string;
  faults: (Outcome & { fault: Fault })[];
  silence?: { seconds: number; kept: boolean };
  /** New browsers beyond the one that each fault calls for, if it does. */
  needlessRestarts?: number;
  /** Whatever ended the run early. */
  problem?: string;
}

async function suffer(kiosk: Exhibit, run: ServerRun, minutes: number, random: () => number) {
  await hearTable(kiosk.computer);
  for (let round = 0; round < minutes * ROUNDS_A_MINUTE; round++) {
    for (const left = [...FAULTS]; left.length > 0;) {
      const [fault] = left.splice(Math.floor(left.length * random()), 1);
      const outcome = await MISHAPS[fault](kiosk).catch((error: unknown) => {
        throw new Error(`${fault}: ${errorMessage(error)}`);
      });
      run.faults.push({ fault, ...outcome });
      console.error(`${run.server}, ${fault}: sound after ${outcome.seconds.toFixed(1)} s`);
      // Faults that follow each other closely are met with growing pauses, as they should be.
      if (run.faults.length % 3 === 0) await leaveAlone(kiosk, STEADY_SECONDS);
    }
  }
  const seconds = Math.max(LEAST_SILENCE, minutes * SILENCE_A_MINUTE);
  run.silence = { seconds, kept: (await leaveAlone(kiosk, seconds)).kept };
  await hearTable(kiosk.computer);
  const due = run.faults.filter(({ fault }) => !KEEP_BROWSER.includes(fault)).length;
  run.needlessRestarts = kiosk.restarts() - due;
}

async function runOn(server: ServerKind, minutes: number, seed: number): Promise<ServerRun> {
  const run: ServerRun = { server, faults: [] };
  if (!SERVERS[server].isInstalled()) return { ...run, skipped: SERVERS[server].missing };
  const computer = virtualComputer(server, 4);
  let kiosk: Exhibit | undefined;
  try {
    await computer.start();
    await setUpCard(computer);
    kiosk = await startExhibit(computer, tableRig(PAIRS), '--kiosk');
    await suffer(kiosk, run, minutes, seededRandom(seed));
  } catch (error) {
    run.problem = errorMessage(error);
    console.error(kiosk?.log());
  } finally {
    await kiosk?.stop();
    await computer.remove();
  }
  return run;
}

function failuresOf({ server, faults, silence, needlessRestarts, problem }: ServerRun): string[] {
  const failures = [
    problem,
    silence?.kept === false && 'The output was closed during the silence.',
    needlessRestarts && `The browser was restarted ${needlessRestarts} times for no fault.`,
    ...faults.flatMap(({ fault, seconds, peak, leak = 0 }) => [
      seconds >= MOST_RECOVERY && `${fault}: no sound for ${seconds.toFixed(0)} s.`,
      peak >= MOST_PEAK && `${fault}: the sound came back too loud.`,
      leak >= MOST_LEAK && `${fault}: the laptop’s speakers played for ${leak.toFixed(2)} s.`,
    ]),
  ];
  return failures.flatMap((failure) => (failure ? `${server}: ${failure}` : []));
}

/** The servers run side by side, since most of the time is spent waiting. */
export async function soakKiosk({ minutes, seed }: { minutes: number; seed: number }) {
  const runs = await Promise.all(SERVER_KINDS.map((server) => runOn(server, minutes, seed)));
  return { runs, failures: runs.flatMap(failuresOf) };
}

export function describeKiosk({ runs, failures }: Awaited<ReturnType<typeof soakKiosk>>): string {
  const lines = runs.flatMap(({ server, skipped, faults, silence, problem }) => {
    if (skipped) return `Skipped. ${skipped}`;
    const times = (wanted: Fault) =>
      faults.flatMap(({ fault, seconds }) => (fault === wanted ? `${seconds.toFixed(1)} s` : []));
    const leak = Math.max(0, ...faults.map((outcome) => outcome.leak ?? 0));
    const output = silence?.kept ? 'stayed open' : 'was closed';
    return [
      `The kiosk on ${server}: time until it sounds again`,
      ...FAULTS.map((fault) => row(fault, times(fault).join(', '))),
      row('Laptop’s speakers', `${leak.toFixed(2)} s of sound at most, with the card unplugged`),
      silence ? row('Silence', `${silence.seconds} s; the output ${output}`) : [],
      problem ? row('Problem', problem) : [],
    ].flat();
  });
  return [...lines, failures.length === 0 ? 'Passed.' : 'FAILED.'].join('\n');
}
