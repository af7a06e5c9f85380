/** A reason for having no sound, with its cure. `message` goes on from "There is no sound: ". */
export class HostTrouble extends Error {
  constructor(
    why: string,
    readonly advice: string,
  ) {
    super(why);
  }

  get text(): string {
    return `There is no sound: ${this.message}. ${this.advice}`;
  }
}
