import engineUrl from '../../build/engine.wasm?url';

/** The engine, for a page or one of its workers. */
export const fetchEngine = () => WebAssembly.compileStreaming(fetch(engineUrl));
