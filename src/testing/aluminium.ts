/** The plate that plays in the tests and benchmarks of feedback: A2 in size, with free edges. */
export const ALUMINIUM = {
  material: 'aluminium',
  length: 0.594,
  width: 0.42,
  thickness: 0.003,
  edges: { left: 'free', right: 'free', bottom: 'free', top: 'free' },
  modeCount: 100,
  solver: 'warburton',
};
