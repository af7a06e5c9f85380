/** wasm/solver in base 64, as the build writes it. */
declare module '*/build/solver.js' {
  const binary: string;
  export default binary;
}
