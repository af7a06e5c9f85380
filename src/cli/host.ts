import { readFileSync } from 'node:fs';

/** What the commands need from the process that runs them. */
export interface Host {
  /** The built app. */
  appFolder: string;
  enginePath: string;
  /** Decides which sound server, browser and configuration folders are used. */
  env: NodeJS.ProcessEnv;
  out(text: string): void;
  err(text: string): void;
}

export const loadEngine = ({ enginePath }: Host) =>
  new WebAssembly.Module(readFileSync(enginePath));
