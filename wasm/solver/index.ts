// Dense algebra in doubles, for the plate solver. It is a binary of its own, which the caller gives its
// memory's layout: a matrix is an address, with its rows one after another, `stride` bytes apart.

export { symmetricEigen } from './eigen';
export { multiply } from './product';
export { addRows, addWithin, gatherRows, scatterRows, transpose } from './rows';
export { invertFactor } from './triangular';
