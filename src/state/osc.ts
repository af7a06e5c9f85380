export function startOsc(): void {}
