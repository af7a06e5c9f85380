// Sample arrays inside JSON documents: little-endian 32-bit floats in base64.

import * as z from 'zod';

export function encodeSamples(samples: ArrayLike<number>): string {
  const bytes = new Uint8Array(Float32Array.from(samples).buffer);
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
}

export function decodeSamples(text: string): Float32Array {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return new Float32Array(bytes.buffer);
}

function holdsSamples(text: string, maxLength: number): boolean {
  try {
    const samples = decodeSamples(text);
    return samples.length > 0 && samples.length <= maxLength && samples.every(Number.isFinite);
  } catch {
    return false;
  }
}

export const samplesSchema = (maxLength: number) =>
  z
    .string()
    .refine(
      (text) => holdsSamples(text, maxLength),
      `must be 1 to ${maxLength} finite 32-bit floats in base64`,
    );
