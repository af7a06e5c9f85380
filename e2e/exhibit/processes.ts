// The programs that a test starts, and waiting for them.

import { spawn, type ChildProcess } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

/** Waits until `holds` gives something true, and returns that. An error counts as not yet. */
export async function waitFor<T>(what: string, holds: () => T | Promise<T>, seconds = 30) {
  let cause: unknown;
  for (const end = performance.now() + 1000 * seconds; performance.now() < end; await sleep(100)) {
    try {
      const result = await holds();
      if (result) return result;
    } catch (error) {
      cause = error;
    }
  }
  throw new Error(`Waited ${seconds} s in vain for ${what}.`, { cause });
}

export interface Program {
  child: ChildProcess;
  /** What it has written to stderr. */
  log(): string;
  stop(signal?: NodeJS.Signals): Promise<unknown>;
}

export function startProgram(env: NodeJS.ProcessEnv, command: string, ...args: string[]): Program {
  const child = spawn(command, args, { env });
  const exited = new Promise((resolve) => child.on('exit', resolve).on('error', resolve));
  let log = '';
  child.stderr.on('data', (text) => (log += text));
  child.stdin.on('error', () => undefined); // It may end before it has read all.
  return { child, log: () => log, stop: (signal) => (child.kill(signal), exited) };
}

/** The fields of a process that follow its name, of which the first two are its state and its parent. */
const statusOf = (pid: number) =>
  readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ');

export function isAlive(pid: number): boolean {
  try {
    return statusOf(pid)[0] !== 'Z';
  } catch {
    return false;
  }
}

/** The living processes below one of ours, with their command lines. Linux only. */
export function descendants(ancestor: number): { pid: number; command: string }[] {
  const all = readdirSync('/proc').flatMap((name) => {
    try {
      const [state, parent] = statusOf(Number(name));
      const command = readFileSync(`/proc/${name}/cmdline`, 'utf8');
      return state === 'Z' ? [] : { pid: Number(name), parent: Number(parent), command };
    } catch {
      return []; // Not a process, or one that has just ended.
    }
  });
  const below = (pid: number): typeof all =>
    all.filter(({ parent }) => parent === pid).flatMap((one) => [one, ...below(one.pid)]);
  return below(ancestor);
}
