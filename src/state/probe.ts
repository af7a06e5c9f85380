export const startProbe = (): void => undefined;
