/** The paper's table in metres, DIN A2. It gives positions, which run from 0 to 1, a physical size. */
export const TABLE_SIZE = { length: 0.594, width: 0.42 };
