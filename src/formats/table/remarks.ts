// What the reader tells the user about a file, and how the user overrules its guesses.

/** Something that can be read in more than one way: why, and which way was taken. */
export interface Doubt<Choice extends string = string> {
  /** The name under which an answer is given. */
  topic: string;
  label: string;
  why: string;
  /** Each choice, and its text for the user. */
  choices: [Choice, string][];
  chosen: Choice;
}

/** The user's choice for each topic. */
export type Answers = Record<string, string>;

export class Remarks {
  readonly doubts: Doubt[] = [];
  /** What was left out or is odd, with nothing to choose. */
  readonly notes: string[] = [];

  private readonly repeats = new Map<string, { place: number; note: string; count: number }>();

  constructor(readonly answers: Answers = {}) {}

  /** The user's answer if there is one, or else the guess in `chosen`. A topic is raised once. */
  ask<Choice extends string>(doubt: Doubt<Choice>): Choice {
    const answer = doubt.choices.find(([choice]) => choice === this.answers[doubt.topic]);
    const chosen = answer?.[0] ?? doubt.chosen;
    if (this.doubts.every(({ topic }) => topic !== doubt.topic)) {
      this.doubts.push({ ...doubt, chosen });
    }
    return chosen;
  }

  /** A note on one column. Further columns with the same `topic` are only counted in it. */
  noteColumn(topic: string, note: string): void {
    const first = this.repeats.get(topic);
    if (!first) {
      this.repeats.set(topic, { place: this.notes.push(note) - 1, note, count: 0 });
      return;
    }
    const more = ++first.count === 1 ? 'one more column' : `${first.count} more columns`;
    this.notes[first.place] = `${first.note} The same goes for ${more}.`;
  }
}
