export function startMidi(): void {}
