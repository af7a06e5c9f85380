import { describe, expect, it } from 'vitest';
import { solvedModes, testPlate } from '../../../testing/plates';
import { decayFigure } from './decayFigure';
import { gainFigure } from './gainFigure';
import { radiationFigure } from './radiationFigure';
import { rangeFitter } from './ranges';
import { waterfallFigure } from './waterfallFigure';

function input(overrides = {}, [x, y] = [0.31, 0.16], chosen = undefined) {
  const { modes, shapes, criticalFrequency } = solvedModes(testPlate(overrides));
  return {
    modes,
    criticalFrequency,
    excited: shapes.at(x, y),
    chosen,
    palette: {},
    fit: rangeFitter(),
  };
}

const trace = (figure, name) => figure.data.find(({ uid }) => uid === name);

/** Two modes with round numbers. */
const pair = (second = {}) => {
  const mode = { m: 1, n: 1, inputGain: 1, radiationEfficiency: 1, peakGain: 100 };
  return {
    ...input(),
    modes: [
      { ...mode, key: 7, frequency: 100, decayRate: 3.4539, t60: 2 },
      {
        ...mode,
        key: 9,
        frequency: 1000,
        decayRate: 6.9078,
        t60: 1,
        radiationEfficiency: 0.01,
        ...second,
      },
    ],
    excited: [1, -0.1],
  };
};

describe('the damping chart', () => {
  it('has four mechanisms that add up to the total', () => {
    const figure = decayFigure(input());
    const parts = ['viscoelastic', 'thermoelastic', 'radiation', 'viscous'].map(
      (name) => trace(figure, name).y,
    );
    trace(figure, 'total').y.forEach((total, i) =>
      expect(parts.reduce((sum, part) => sum + part[i], 0)).toBeCloseTo(total, 9),
    );
    expect(new Set(parts[3])).toEqual(new Set([0.032]));
  });

  it('puts a T60 of 1 s at 6.91/s, and the critical frequency of 3 mm aluminium near 4 kHz', () => {
    const { yaxis2, shapes } = decayFigure(input()).layout;
    expect(yaxis2.tickvals[yaxis2.ticktext.indexOf('1 s')]).toBeCloseTo(6.908, 3);
    expect(shapes[0].x0 / 4000).toBeCloseTo(1, 1);
  });

  it('leaves out a mechanism that is absent', () => {
    const { y } = trace(decayFigure(input({ viscousDamping: 0 })), 'viscous');
    expect(new Set(y)).toEqual(new Set([null]));
  });
});

describe('the gain chart', () => {
  it('shows peak gain times the size of the shape, in dB', () => {
    expect(trace(gainFigure(pair()), 'modes').y).toEqual([40, 20]);
  });

  it('loses the second mode at the centre of a hinged plate, and keeps its axis', () => {
    const [centre, aside] = [gainFigure(input({}, [0.5, 0.5])), gainFigure(input())];
    expect(trace(centre, 'modes').y[1]).toBeLessThan(-200);
    expect(centre.layout.yaxis.range).toEqual(aside.layout.yaxis.range);
  });
});

describe('the waterfall', () => {
  it('starts at ω·gain·√σ·|shape| and falls 60 dB in T60', () => {
    const { y, z, customdata } = trace(waterfallFigure(pair()), 'ridges');
    const [start, end] = [customdata.indexOf(9) + 1, customdata.lastIndexOf(9) - 1];
    // Ten times the frequency, a tenth of √σ and a tenth of the shape.
    expect(z[start]).toBeCloseTo(-20);
    expect(z[end]).toBe(-60);
    expect(y[end]).toBeCloseTo(40 / 60);
  });

  it('leaves out modes that cannot sound, and all of them on a hinged edge', () => {
    expect(trace(waterfallFigure(pair({ frequency: 22_000 })), 'ridges').customdata).not.toContain(
      9,
    );
    expect(trace(waterfallFigure(input({}, [1, 0.3])), 'ridges').x).toEqual([]);
  });
});

it.each([decayFigure, gainFigure, radiationFigure, waterfallFigure])(
  '%o marks the chosen mode',
  (figure) => {
    const chosen = input({ modeCount: 1024 }, undefined, 700);
    expect(new Set(trace(figure(chosen), 'chosen').x)).toEqual(
      new Set([chosen.modes[700].frequency]),
    );
    expect(trace(figure(input({ modeCount: 1 })), 'chosen').x).toEqual([]);
  },
);

it('names a mode on hover and carries its key', () => {
  const { text, customdata, y } = trace(radiationFigure(pair()), 'modes');
  expect([text[0], customdata, y]).toEqual(['Mode (1, 1), 100 Hz, T60 2 s', [7, 9], [1, 0.01]]);
});
