// What features and views are written with.

export { useStore } from 'zustand';
export * from '../runtime/timers';
export * from './core';
export * from './history';
export * from './hooks';
export * from './store';
export * from './transfer';
