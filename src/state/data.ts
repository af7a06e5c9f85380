export function startData(): void {}
