// Numbers from outside that a scene can map to its parameters.

export type { Signal } from '../scene/mappingSchema';
