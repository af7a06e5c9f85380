// Decides when an input is dead, and which cure is next. An input is dead if the page gets exact zeros
// while the card has a signal, or if the card gives no frames at all. It counts heartbeats, one a second.

import type { CardState } from '../watch/cardProbe';

/** From the mildest on. */
const CURES = ['reopen', 'pairs', 'browser'] as const;
export type Cure = (typeof CURES)[number];

/** The beats that make each state certain. A stream that has only just opened must not count as dead. */
const EVIDENCE = { signal: 3, 'no frames': 5, zeros: 60 };
/** Once the dead input has been heard for this many beats, the cures begin anew. */
const WELL_BEATS = 20;
/** After all cures have failed. It doubles each time, for the input may have been muted on purpose. */
const FIRST_REST_BEATS = 600;

const SYMPTOMS = {
  signal: 'gives only zeros, although the sound card has a signal.',
  'no frames': 'has stopped: the sound server passes nothing from the card.',
};
const ADVICE = {
  signal: 'Check that it is not muted, or restart the sound server.',
  'no frames': 'Plug the card in again, or restart the sound server.',
};
type Symptom = keyof typeof SYMPTOMS;

export interface Observation {
  label: string;
  /** That the page hears the input, or else what its card gives, if that is known. */
  state?: 'heard' | CardState;
}

/** A line for the log, and what to do. */
export interface Finding {
  text: string;
  cure?: Cure;
}

/** It outlasts the browsers. All inputs share one series of cures, since each cure treats them all. */
export class DeadInputs {
  /** For the page to show, until the input is heard again. */
  trouble: string | undefined;
  private patient: { label: string; symptom: Symptom; well: number } | undefined;
  private readonly evidence = new Map<string, Partial<Record<CardState, number>>>();
  private readonly saidSilent = new Set<string>();
  private tried = 0;
  private failedRounds = 0;
  private rest = 0;

  beat(inputs: Observation[], { hasPairs }: { hasPairs: boolean }): Finding | undefined {
    if (this.rest > 0) this.rest--;
    this.followPatient(inputs);
    const certain = inputs.filter((input) => this.weigh(input));
    for (const { label, state } of certain) {
      if (state === 'signal' || state === 'no frames') return this.treat(label, state, hasPairs);
    }
    const silent = certain.find(({ label }) => !this.saidSilent.has(label));
    if (!silent) return undefined;
    this.saidSilent.add(silent.label);
    return { text: `The sound card has no signal at all for “${silent.label}”. Is it muted?` };
  }

  /** Says whether the input's state is now certain. Taps count as a signal even with pauses between. */
  private weigh({ label, state }: Observation): boolean {
    const counts = this.evidence.get(label) ?? {};
    if (state === 'heard' || state === undefined) return (this.evidence.delete(label), false);
    const count = (counts[state] ?? 0) + 1;
    this.evidence.set(label, { signal: counts.signal, [state]: count });
    return count >= EVIDENCE[state];
  }

  private followPatient(inputs: Observation[]): void {
    const { patient } = this;
    if (!patient) return;
    const input = inputs.find(({ label }) => label === patient.label);
    const flowsAgain = patient.symptom === 'no frames' && input?.state === 'zeros';
    // An input that is no longer in use is no trouble, but it may only be closed for a cure.
    if (!input) this.trouble = undefined;
    if (input?.state !== 'heard' && !flowsAgain) return;
    this.trouble = undefined;
    if (++patient.well < WELL_BEATS) return;
    [this.patient, this.tried, this.failedRounds, this.rest] = [undefined, 0, 0, 0];
  }

  private treat(label: string, symptom: Symptom, hasPairs: boolean): Finding | undefined {
    this.evidence.clear();
    this.patient = { label, symptom, well: 0 };
    const text = `“${label}” ${SYMPTOMS[symptom]}`;
    const cure = CURES.filter((one) => hasPairs || one !== 'pairs').at(this.tried);
    if (cure && this.rest === 0) {
      [this.trouble, this.tried] = [text, this.tried + 1];
      return { text, cure };
    }
    this.trouble = `${text} ${ADVICE[symptom]}`;
    if (this.rest > 0) return undefined;
    [this.tried, this.rest] = [0, FIRST_REST_BEATS * 2 ** this.failedRounds++];
    return { text: `${this.trouble} The next try is in ${this.rest / 60} minutes.` };
  }
}
