import { allEdges } from '../plate/plate';

/** The paper's hinged aluminium plate, with any field replaced. */
export const testPlate = (overrides = {}) => ({
  material: 'aluminium',
  length: 0.594,
  width: 0.42,
  thickness: 0.003,
  edges: allEdges('hinged'),
  viscousDamping: 0.032,
  modeCount: 100,
  solver: 'warburton',
  ...overrides,
});
