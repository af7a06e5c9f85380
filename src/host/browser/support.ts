/** A module with one SIMD type in it. */
const SIMD_PROBE = new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123]);

/** Why this page cannot make sound, and what to do about it. */
export function missingSupport(): string | undefined {
  const useChromium = (what: string) =>
    `This browser has no ${what}, so there is no sound. Open the page in a current Chromium or Chrome.`;
  if (!isSecureContext) {
    return 'Browsers allow live audio only on secure pages. Open the address that "altar" prints, on the same computer.';
  }
  if (typeof AudioWorkletNode === 'undefined') return useChromium('AudioWorklet');
  if (typeof WebAssembly === 'undefined' || !WebAssembly.validate(SIMD_PROBE)) {
    return useChromium('WebAssembly SIMD');
  }
  if (!crossOriginIsolated) {
    return 'The server did not send the COOP and COEP headers that sound needs. Serve the app with "altar" or "npm start".';
  }
  if (typeof SharedArrayBuffer === 'undefined') return useChromium('shared memory');
}
