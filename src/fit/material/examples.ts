// Two plates that the Nemus project measured for MAGPIE.

import { allEdges } from '../../plate/plate';
import type { Specimen } from './specimen';

export const MEASURED_PLATES = {
  Copper: {
    specimen: {
      length: 0.1,
      width: 0.08,
      thickness: 0.00081,
      density: 8765,
      edges: { ...allEdges('free'), bottom: 'clamped' },
      grain: 'none',
      poisson: 0.3,
      fitPoisson: false,
    },
    frequencies: [73.2, 148, 376, 431, 559, 910],
  },
  Wood: {
    specimen: {
      length: 0.223,
      width: 0.114,
      thickness: 0.003,
      density: 473.9,
      edges: { ...allEdges('free'), left: 'clamped' },
      grain: 'length',
      poisson: 0.1,
      fitPoisson: false,
    },
    frequencies: [52, 98, 311, 337, 398, 637],
  },
} satisfies Record<string, { specimen: Specimen; frequencies: number[] }>;
