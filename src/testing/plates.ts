import { plateModes } from '../plate/modes';
import { allEdges } from '../plate/plate';
import { Solutions } from '../plate/solutions';
import { plateSolver } from '../plate/solver';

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

/** Shared by a file's tests, so that each plate is solved once. */
export const SOLUTIONS = new Solutions(plateSolver());

export const solvedModes = (plate, count?) => plateModes(plate, SOLUTIONS, count);
