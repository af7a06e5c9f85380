export function startTouchFrame(): void {}
