import { describe, expect, it } from 'vitest';
import { cents } from '../dsp/math';
import { solvedModes, testPlate } from '../testing/plates';
import references from '../testing/reference/plates.json';
import { MATERIAL_NAMES, MATERIALS } from './materials';
import { hardnessCutoff } from './modes';
import { allEdges, blendMaterials } from './plate';

describe('the reference plates', () => {
  it.each(references.map((reference, i) => [i, reference]))('plate %i', (_, reference) => {
    const { modes, criticalFrequency } = solvedModes(testPlate(reference.plate), 40);
    expect(criticalFrequency / reference.criticalFrequency).toBeCloseTo(1, 4);
    expect(modes).toHaveLength(40);
    modes.forEach((mode, i) => {
      expect(Math.abs(cents(mode.frequency, reference.warburton.frequency[i]))).toBeLessThan(0.1);
      expect(Math.abs(mode.lossFactor / reference.warburton.lossFactor[i] - 1)).toBeLessThan(0.001);
    });
  });
});

describe('modes', () => {
  it('of a hinged plate are the exact ones, with none missing up to 1024', () => {
    const { modes } = solvedModes(testPlate(), 1024);
    const stiffness = (72e9 * 0.003 ** 3) / (12 * (1 - 0.34 ** 2));
    const exact = (m, n) =>
      (Math.PI / 2) * Math.sqrt(stiffness / (2700 * 0.003)) * ((m / 0.594) ** 2 + (n / 0.42) ** 2);
    const all = Array.from({ length: 3600 }, (_, i) => exact(1 + (i % 60), 1 + Math.floor(i / 60)));
    all.sort((a, b) => a - b);
    modes.forEach((mode, i) => {
      expect(mode.frequency / all[i]).toBeCloseTo(1, 9);
      expect(mode.frequency / exact(mode.m, mode.n)).toBeCloseTo(1, 9);
    });
  });

  it('of a free plate start with twist and bending, named by their nodal lines', () => {
    const { modes, shapes } = solvedModes(testPlate({ edges: allEdges('free') }), 2);
    expect(modes.map(({ m, n }) => [m, n])).toEqual([
      [1, 1],
      [2, 0],
    ]);
    expect(shapes.at(0.5, 0.2)[0]).toBeCloseTo(0, 9);
    expect(shapes.at(0.2242, 0.9)[1]).toBeCloseTo(0, 3);
  });

  it('do not depend on which side is called the length', () => {
    const edges = { left: 'clamped', right: 'free', bottom: 'hinged', top: 'free' };
    const turned = { bottom: 'clamped', top: 'free', left: 'hinged', right: 'free' };
    const a = solvedModes(testPlate({ edges })).modes;
    const b = solvedModes(testPlate({ edges: turned, length: 0.42, width: 0.594 })).modes;
    a.forEach((mode, i) => expect(b[i].peakGain / mode.peakGain).toBeCloseTo(1, 6));
  });

  it('have the same shape on a grid as at a point', () => {
    const edges = { left: 'clamped', right: 'free', bottom: 'free', top: 'hinged' };
    const { shapes } = solvedModes(testPlate({ edges }));
    expect(shapes.grid(7, 5, 3)[1 * 5 + 3]).toBeCloseTo(shapes.at(0.75, 0.5)[7], 5);
  });

  it.each(MATERIAL_NAMES)('of %s decay and radiate, on a needle as on a sheet', (material) => {
    for (const size of [{ width: 0.005 }, { thickness: 0.0001 }, { thickness: 0.05 }]) {
      for (const mode of solvedModes(testPlate({ material, viscousDamping: 0, ...size })).modes) {
        expect(mode.decayRate).toBeGreaterThan(0);
        expect(mode.peakGain).toBeGreaterThan(0);
        expect(mode.peakGain).toBeLessThan(Infinity);
      }
    }
  });
});

describe('gains', () => {
  const { modes, criticalFrequency, mass } = solvedModes(testPlate(), 600);

  it('radiate the lowest mode as a dipole', () => {
    const expected = (4 * (0.594 * 0.42) ** 2 * 63.5168 ** 4) / 344 ** 4;
    expect(modes[0].radiationEfficiency / expected).toBeCloseTo(1, 4);
  });

  it('peak at the cap near the critical frequency, and tend to 1 above it', () => {
    const cap = (0.5 - 0.15 / (0.594 / 0.42)) * Math.sqrt((2 * Math.PI * 3960.47 * 0.42) / 344);
    const best = modes.reduce((a, b) => (b.radiationEfficiency > a.radiationEfficiency ? b : a));
    expect(best.radiationEfficiency).toBeCloseTo(cap, 4);
    expect(best.frequency / criticalFrequency).toBeCloseTo(1, 0);
    expect(modes[599].radiationEfficiency).toBeGreaterThan(1);
    expect(modes[599].radiationEfficiency).toBeLessThan(1.1);
  });

  it('fall with mass, and by 3 dB at the hardness cutoff', () => {
    expect(mass).toBeCloseTo(2.0208, 4);
    expect(modes[0].inputGain).toBeCloseTo(1 / 2.0208, 4);
    expect(hardnessCutoff(36)).toBeCloseTo(9596, -1);
    const atCutoff = modes.find((mode) => mode.frequency > 9596);
    expect(atCutoff.inputGain * mass).toBeCloseTo(Math.SQRT1_2, 1);
  });
});

describe('a blend', () => {
  it('lies halfway in pitch, and is half metal', () => {
    const pitch = (overrides) => solvedModes(testPlate(overrides), 1).modes[0].frequency;
    const between = Math.sqrt(pitch({ material: 'glass' }) * pitch({ material: 'brass' }));
    const half = pitch({ material: 'glass', blend: { material: 'brass', amount: 0.5 } });
    expect(Math.abs(cents(half, between))).toBeLessThan(5);
    expect(blendMaterials(MATERIALS.glass, MATERIALS.brass, 0.5).metallicity).toBe(0.5);
  });

  it('leaves either end without a jump', () => {
    const modesAt = (amount) =>
      solvedModes(testPlate({ material: 'spruce', blend: { material: 'gold', amount } }), 20).modes;
    for (const [end, near] of [
      [0, 1e-5],
      [1, 1 - 1e-5],
    ]) {
      modesAt(end).forEach((mode, i) => expect(modesAt(near)[i].t60 / mode.t60).toBeCloseTo(1, 3));
    }
  });
});
