import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../dsp/math';
import { MATERIALS } from '../../plate/materials';
import { allEdges } from '../../plate/plate';
import { plateSchema } from '../../scene/plateSchema';
import { solvedModes, testPlate } from '../../testing/plates';
import references from '../../testing/reference/plates.json';
import solids from '../../testing/reference/solids.json';
import { fitMaterial } from './fit';
import { MEASURED_PLATES } from './specimen';

const MODULI = ['youngsModulusX', 'youngsModulusY', 'shearModulus'];
const peaksAt = (frequencies) => frequencies.map((frequency) => ({ frequency }));
const topics = ({ remarks }) => remarks.map(({ topic }) => topic);
const reference = (test) => references.find(({ plate }) => test(plate));
const edgesAre = (letters) => (plate) =>
  Object.values(plate.edges).every((edge, i) => edge[0] === letters[i]);

function specimenOf({ length, width, thickness, edges, material }, changes = {}) {
  const { youngsModulusX: x, youngsModulusY: y, density, poisson } = material;
  const grain = x === y ? 'none' : x > y ? 'length' : 'width';
  return {
    length,
    width,
    thickness,
    edges,
    density,
    poisson,
    grain,
    fitPoisson: false,
    ...changes,
  };
}

/** Of the lowest 24 modes: a third lost, the fundamental with odd seeds; ±4 cents; one stray peak. */
function tapped(frequencies, seed) {
  const random = seededRandom(seed);
  const heard = frequencies
    .slice(0, 24)
    .filter((_, rank) => random() > 1 / 3 && !(rank === 0 && seed % 2))
    .map((frequency) => frequency * 2 ** ((8 * random() - 4) / 1200));
  return peaksAt([...heard, frequencies[0] * (frequencies[23] / frequencies[0]) ** random()]);
}

function expectModuli({ plate }, material, tolerance) {
  for (const key of MODULI.filter((key) => material[key])) {
    expect(Math.abs(plate.material[key] / material[key] - 1), key).toBeLessThan(tolerance);
  }
}

describe('spruce, within 3 %', () => {
  const { spruce } = MATERIALS;
  const turned = { ...spruce, youngsModulusX: 0.8e9, youngsModulusY: 11e9 };
  test.each([
    ['free', 'length', spruce],
    ['free', 'width', turned],
    ['clamped', 'length', spruce],
    ['clamped', 'width', turned],
  ])(
    '%s, grain along the %s',
    (edge, _, material) => {
      const size = { length: 0.45, width: 0.3, thickness: 0.004 };
      const plate = testPlate({ ...size, material, edges: allEdges(edge), solver: 'ritz' });
      const frequencies = solvedModes(plate).modes.map(({ frequency }) => frequency);
      for (const seed of [1, 2, 3]) {
        const fit = fitMaterial({ specimen: specimenOf(plate), peaks: tapped(frequencies, seed) });
        expectModuli(fit, material, 0.03);
        expect(fit.peaks.filter(({ mode }) => !mode)).toHaveLength(1);
        expect(fit.error).toBeLessThan(4);
        expect(topics(fit)).not.toContain('poor');
      }
    },
    60_000,
  );

  test('from the reference, whose mirror image is offered too', () => {
    const { plate, converged } = reference(({ material }) => material.density === 420);
    const request = { specimen: specimenOf(plate), peaks: tapped(converged.frequency, 5) };
    const fit = fitMaterial(request);
    expectModuli(fit, plate.material, 0.03);
    expect(plateSchema.parse(fit.plate)).toEqual({ ...fit.plate, solver: 'ritz' });

    // Exchanging Ex/length⁴ and Ey/width⁴ leaves every frequency of a free plate as it is.
    const stretch = (plate.length / plate.width) ** 4;
    const mirror = { youngsModulusX: 0.8e9 * stretch, youngsModulusY: 11e9 / stretch };
    expect(topics(fit)).toContain('ambiguous');
    expectModuli(fitMaterial({ ...request, reading: 1 }), mirror, 0.03);
  }, 60_000);
});

describe('aluminium from the reference', { timeout: 60_000 }, () => {
  const fitted = (letters, seed) => {
    const { plate, converged } = reference(edgesAre(letters));
    const specimen = specimenOf(plate, { poisson: 0.25, fitPoisson: true });
    return fitMaterial({ specimen, peaks: tapped(converged.frequency, seed) });
  };

  test('free edges decide Poisson’s ratio', () => {
    const fit = fitted('ffff', 1);
    expectModuli(fit, MATERIALS.aluminium, 0.01);
    expect(Math.abs(fit.plate.material.poisson - 0.34)).toBeLessThan(0.01);
    expect(fit.plate.material).not.toHaveProperty('shearModulus');
  });

  test('clamped edges only show E/(1 − ν²)', () => {
    const fit = fitted('cccc', 2);
    expect(topics(fit)).toContain('poisson');
    expect(fit.plate.material.poisson).toBe(0.25);
    expectModuli(fit, { youngsModulusX: (72e9 * (1 - 0.25 ** 2)) / (1 - 0.34 ** 2) }, 0.01);
  });

  // On hinged edges the reference's loss factors are those of the true modes.
  const { plate, warburton } = reference(edgesAre('hhhh'));
  const withDecays = (rate) => ({
    specimen: specimenOf(plate),
    peaks: warburton.frequency.map((frequency, i) => ({
      frequency,
      t60: Math.log(1000) / rate(Math.PI * frequency * warburton.lossFactor[i], frequency, i),
    })),
  });

  test('damping is recovered in spite of a choked mode, and higher modes are compared', () => {
    const fit = fitMaterial(withDecays((own, _, i) => own + (i === 2 ? 50 : 2)));
    expect(fit.plate.material.metallicity).toBe(1);
    expect(fit.plate.viscousDamping).toBeCloseTo(2.032, 1);
    expect(fit.remarks).toEqual([]);
    expect(fit.peaks.filter(({ fitted }) => !fitted)).toHaveLength(20);
    expect(fit.peaks.every(({ mode }) => Math.abs(mode.error) < 1)).toBe(true);
    expect(fit.peaks[1].mode).toMatchObject({ m: 2, n: 1 });
  });

  test('says when the decays are out of reach', () => {
    const fit = fitMaterial(withDecays((_, frequency) => 0.2 * frequency));
    expect(fit.remarks[0].text).toContain('cannot reach');
  });

  test('says when the frequencies are no plate’s', () => {
    const random = seededRandom(3);
    const noise = Array.from({ length: 16 }, () => 100 * 30 ** random());
    const fit = fitMaterial({ specimen: specimenOf(plate), peaks: peaksAt(noise) });
    expect(topics(fit)).toContain('poor');
  });
});

describe('measured plates', { timeout: 60_000 }, () => {
  const { Copper, Wood } = MEASURED_PLATES;

  test('copper comes within 5 % of the published 101 GPa', () => {
    const fit = fitMaterial({ ...Copper, peaks: peaksAt(Copper.frequencies) });
    expectModuli(fit, { youngsModulusX: 101e9 }, 0.05);
    expect(fit.peaks.every(({ mode }) => Math.abs(mode.error) < 100)).toBe(true);
  });

  test('wood is met within 30 cents', () => {
    const fit = fitMaterial({ ...Wood, peaks: peaksAt(Wood.frequencies) });
    expect(fit.peaks.every(({ mode }) => Math.abs(mode.error) < 30)).toBe(true);
  });

  test('one frequency of wood is too few, and leaves Ey open', () => {
    const fit = fitMaterial({ ...Wood, peaks: peaksAt([52]) });
    expect(topics(fit)).toEqual(expect.arrayContaining(['few', 'undetermined']));
    expect(fit.constants[1]).toMatchObject({ symbol: 'Ey', determined: false });
  });

  test('bad input names its cause', () => {
    const fit = (changes, frequencies) => () =>
      fitMaterial({ specimen: { ...Copper.specimen, ...changes }, peaks: peaksAt(frequencies) });
    expect(fit({}, [])).toThrow('no frequencies');
    expect(fit({}, [NaN])).toThrow('above zero');
    expect(fit({ density: 1e6 }, [73])).toThrow('Density comes to 1000000 kg/m³');
    expect(fit({ thickness: 0.09 }, [73])).toThrow('thinner');
  });

  test('absurd frequencies give a valid plate and a warning', () => {
    const fit = fitMaterial({ ...Copper, peaks: peaksAt(Copper.frequencies.map((f) => 100 * f)) });
    expect(plateSchema.safeParse(fit.plate).success).toBe(true);
    expect(topics(fit)).toContain('implausible');
  });
});

test.each(['aluminium L', 'thick aluminium bar', 'waisted spruce top'])(
  '%s, from the solid’s modes, within 2 per cent',
  (title) => {
    const { plate: written, frequencies } = solids.find(({ name }) => name === title);
    const plate = plateSchema.parse(written);
    const specimen = specimenOf(plate, { outline: plate.outline, holes: plate.holes });
    const fit = fitMaterial({ specimen, peaks: tapped(frequencies, 2) });
    expectModuli(fit, plate.material, 0.02);
    expect(fit.plate).toMatchObject({
      solver: 'mindlin',
      ...(plate.outline && { outline: plate.outline }),
    });
    expect(fit.error).toBeLessThan(4);
  },
);
