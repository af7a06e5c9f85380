// Puts the sound server back as the table needs it, when the card or the server has been away.

import { errorMessage } from '../../../formats/errors';
import { warn, type Context } from '../../context';
import { cardsInUse } from '../../setupAudio/devices';
import { adoptCards, planRepair } from '../../setupAudio/plan';
import { isPresent, pactlAsync, querySoundServer } from '../../setupAudio/soundServer';
import type { SoundServer } from '../../setupAudio/soundServer';
import type { SoundWatch } from './soundWatch';

const RETRY_MILLISECONDS = 5000;

const SIDES = [
  { card: 'input', devices: 'inputs', chosen: 'defaultInput', command: 'set-default-source' },
  { card: 'output', devices: 'outputs', chosen: 'defaultOutput', command: 'set-default-sink' },
] as const;

export type CardKeeper = ReturnType<typeof keepCard>;

/**
 * A kiosk has the computer to itself, so it sets up the card on record and restores the default devices.
 * Otherwise, only pairs that were there while `altar` ran are made again.
 */
export function keepCard(sound: SoundWatch, { kiosk }: { kiosk: boolean }, context: Context) {
  const { env } = context;
  /** By side: the default device, and whether it has been away and must be made the default again. */
  const defaults = SIDES.map(() => ({ name: '', away: false }));
  let work = Promise.resolve();
  let inCharge = kiosk;
  let adopting = kiosk;
  /** PipeWire keeps the devices of a card that has gone, but they may pass no sound once it is back. */
  let spoiled = false;
  let stopped = false;
  let lastProblem: string | undefined;
  let timer: NodeJS.Timeout | undefined;

  function noteChange(): void {
    const { server } = sound;
    SIDES.forEach(({ card, devices, chosen }, side) => {
      const has = (name: string) => server?.[devices].some((d) => d.name === name && isPresent(d));
      const kept = defaults[side];
      if (kept.name && !has(kept.name)) kept.away = true;
      if (!kept.away && server && has(server[chosen])) kept.name = server[chosen];
      const master = server && cardsInUse(server)[card];
      if (master) [inCharge, spoiled] = [true, spoiled || !has(master)];
    });
  }

  async function restoreDefaults(server: SoundServer): Promise<void> {
    for (const [side, { devices, chosen, command }] of SIDES.entries()) {
      const kept = defaults[side];
      if (!kept.away || !server[devices].some(({ name }) => name === kept.name)) continue;
      if (server[chosen] !== kept.name) await pactlAsync(env, command, kept.name);
      kept.away = false;
    }
  }

  async function repair(): Promise<void> {
    if (stopped || !inCharge || !sound.server) return;
    // An earlier repair may have changed the server since the watch last read it.
    const server = await querySoundServer(env);
    if (adopting) adoptCards(env, server);
    adopting = false;
    if (kiosk) await restoreDefaults(server);
    const steps = planRepair(env, server, { afresh: spoiled });
    for (const { args } of steps) await pactlAsync(env, ...args);
    if (steps.some(({ args }) => args[0] === 'load-module'))
      warn(context, 'The sound card is set up again.');
    [spoiled, lastProblem] = [false, undefined];
  }

  function fail(error: unknown): void {
    const problem = `The sound card was not set up again. ${errorMessage(error)}`;
    if (stopped || !sound.server) return;
    if (problem !== lastProblem) warn(context, problem);
    lastProblem = problem;
    timer = setTimeout(repairNext, RETRY_MILLISECONDS);
  }

  function repairNext(): void {
    clearTimeout(timer);
    work = work.then(repair).catch(fail);
  }

  /** A repair that is under way would clear the mark, so it is set after that. */
  function remake(): void {
    work = work.then(() => void (spoiled = true));
    repairNext();
  }

  sound.on('change', noteChange).on('settled', repairNext).on('spoiled', remake);
  return {
    /** Resolves when the repairs that are due have been tried. */
    done: () => work,
    stop(): void {
      stopped = true;
      clearTimeout(timer);
      sound.off('change', noteChange).off('settled', repairNext).off('spoiled', remake);
    },
  };
}
