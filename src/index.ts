// The library: what `import { … } from 'altar-table'` gives a Node program. docs/library.md has examples.

export { readWav, writeWav, type Wav } from './formats/wav';
export { calibrate, type CalibrateOptions, type Card } from './library/calibrate';
export { modes, type Mode } from './library/modes';
export { Player } from './library/player';
export { presetRig, type PresetName } from './library/presetRig';
export type { Calibration } from './rig/calibration';
export { parseRig, type Rig } from './rig/rig';
export { parseScene, type Scene } from './scene/scene';
export type { Position } from './scene/zones/zones';
