import material from './material.json';
import precedence from './precedence.json';

/** As files, for `parseStudy` to read and for users to start from. */
export const SHIPPED_STUDIES: unknown[] = [material, precedence];
