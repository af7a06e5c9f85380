export const LoopPanel = () => null;
