// Hand damping (section 4.1): what rests on the table adds to the viscous damping of all that rings.

import type { Scene } from './scene';

/** The added decay rate in 1/s, for a contact area in m² and a load as a share of full scale. */
export const handDecay = ({ hands }: Scene, resting: { area: number; load: number }): number =>
  hands.areaDamping * resting.area + hands.loadDamping * resting.load;
