import { MAX_BLOCK, MAX_CHANNELS } from '../../wasm/protocol/engine';

/** Typed arrays over a module's memory. Make them after its start, when the memory no longer grows. */
export function viewsOf({ buffer }: WebAssembly.Memory) {
  const view = (pointer: number, length: number) => new Float32Array(buffer, pointer, length);
  const bus = (pointer: number) =>
    Array.from({ length: MAX_CHANNELS }, (_, c) => view(pointer + c * MAX_BLOCK * 4, MAX_BLOCK));
  return { view, bus };
}
