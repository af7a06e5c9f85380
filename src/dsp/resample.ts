// Sample-rate conversion by a Kaiser-windowed sinc (Smith's bandlimited interpolation).

/** On each side. With `KAISER_BETA`, this makes the transition 10 % of the lower Nyquist frequency. */
const ZERO_CROSSINGS = 64;
/** About 100 dB in the stop band. */
const KAISER_BETA = 10;
/** The middle of the transition, so that the stop band starts at the lower Nyquist frequency. */
const CUTOFF = 0.95;
/** Table entries from one zero crossing to the next. Linear interpolation between them errs by −110 dB. */
const RESOLUTION = 512;

/** The modified Bessel function I₀, by its power series. */
function bessel(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-12 * sum; k++) {
    term *= (x / (2 * k)) ** 2;
    sum += term;
  }
  return sum;
}

/** The right half of the kernel, and a zero to interpolate towards. */
function kernelTable(): Float64Array {
  const length = ZERO_CROSSINGS * RESOLUTION;
  const table = new Float64Array(length + 2);
  const centre = bessel(KAISER_BETA);
  table[0] = 1;
  for (let i = 1; i < length; i++) {
    const angle = (Math.PI * i) / RESOLUTION;
    const taper = bessel(KAISER_BETA * Math.sqrt(1 - (i / length) ** 2)) / centre;
    table[i] = (taper * Math.sin(angle)) / angle;
  }
  return table;
}

/** Converts a signal of `length` samples a part at a time. The parts join to what `resample` gives. */
export function resampler(length: number, fromRate: number, toRate: number) {
  const table = kernelTable();
  const bandwidth = CUTOFF * Math.min(1, toRate / fromRate);
  const reach = ZERO_CROSSINGS / bandwidth;
  const stride = bandwidth * RESOLUTION;
  const centreOf = (n: number) => (n * fromRate) / toRate;
  const startFor = (n: number) => Math.max(0, Math.ceil(centreOf(n) - reach));
  const endFor = (n: number) => Math.min(length, Math.floor(centreOf(n) + reach) + 1);
  return {
    /** Of the converted signal. */
    length: Math.ceil((length * toRate) / fromRate),
    /** The start and the end of the signal that `count` converted samples from `first` on are made of. */
    span: (first: number, count: number) => [startFor(first), endFor(first + count - 1)],
    /** Fills `output` with the converted samples from `first` on. `part` is their span. */
    convert(part: Float32Array, first: number, output: Float32Array): Float32Array {
      const start = startFor(first);
      for (let n = 0; n < output.length; n++) {
        const centre = centreOf(first + n);
        let sum = 0;
        for (let i = startFor(first + n), end = endFor(first + n); i < end; i++) {
          const place = Math.abs(i - centre) * stride;
          const entry = place | 0;
          sum +=
            part[i - start] * (table[entry] + (place - entry) * (table[entry + 1] - table[entry]));
        }
        output[n] = sum * bandwidth;
      }
      return output;
    },
  };
}

/** Keeps level and timing. Flat to 90 % of the lower Nyquist frequency, and free of aliases. */
export function resample(signal: Float32Array, fromRate: number, toRate: number): Float32Array {
  if (fromRate === toRate) return signal;
  const { length, convert } = resampler(signal.length, fromRate, toRate);
  return convert(signal, 0, new Float32Array(length));
}
