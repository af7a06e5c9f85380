import type { Scene } from './scene';

/** Without the picture and the data, which are large, and which the engine has no use for. */
export const withoutAttachments = ({ background, data, ...scene }: Scene): Scene => scene;
