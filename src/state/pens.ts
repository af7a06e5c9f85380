export const startPens = (): void => undefined;
