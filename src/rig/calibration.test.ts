import { expect, test } from 'vitest';
import { wiringOf, withCalibrationsFrom } from './calibration';
import { presetRig } from './rig';

const [REAL, VIRTUAL] = ['system', 'virtual'].map((soundCard) =>
  presetRig('single', { soundCard }),
);
const measured = (rig, safeGain) => ({ wiring: wiringOf(rig), safeGain });

test('a rig takes from an older one only the kinds of calibration that it lacks', () => {
  const [real, virtual, newer] = [measured(REAL, 1), measured(VIRTUAL, 2), measured(REAL, 3)];
  const older = { ...REAL, calibration: real, setAside: { calibration: virtual, gain: 7 } };
  expect(withCalibrationsFrom(REAL, older)).toStrictEqual(older);
  expect(withCalibrationsFrom({ ...REAL, calibration: newer }, older)).toStrictEqual({
    ...older,
    calibration: newer,
  });
  expect(withCalibrationsFrom(VIRTUAL, older)).toStrictEqual({
    ...VIRTUAL,
    calibration: virtual,
    setAside: { calibration: real },
  });
  expect(withCalibrationsFrom(REAL, VIRTUAL)).toStrictEqual(REAL);
});
