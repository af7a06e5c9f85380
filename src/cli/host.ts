/** What the commands need from the process that runs them. */
export interface Host {
  /** The built app. */
  appFolder: string;
  enginePath: string;
  out(text: string): void;
  err(text: string): void;
}
