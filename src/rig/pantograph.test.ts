import { expect, it } from 'vitest';
import { anglesTowards, handleAt, jacobian, pantographSchema, torquesFor } from './pantograph';

const device = pantographSchema.parse({});
/** A grid over the workspace, corners included. */
const HANDLES = [-0.05, 0, 0.02, 0.09].flatMap((x) => [0.065, 0.12, 0.185].map((y) => [x, y]));

it('puts the handle where a hand calculation does', () => {
  // Both arms upright: the forearms and the motor gap make a triangle of 5, 5 and 6.
  const [x, y] = handleAt({ proximal: 2, distal: 5, separation: 6 }, [Math.PI / 2, Math.PI / 2]);
  expect(x).toBeCloseTo(3, 12);
  expect(y).toBeCloseTo(6, 12);
});

it('reaches the whole workspace, and the inverse undoes the forward kinematics', () => {
  for (const handle of HANDLES) {
    const found = handleAt(device, anglesTowards(device, handle));
    found.forEach((value, axis) => expect(value).toBeCloseTo(handle[axis], 10));
  }
});

/** ∂h/∂q for one joint. */
function centralDifference(angles, joint, step = 1e-6) {
  const turned = (by) => angles.map((q, i) => (i === joint ? q + by : q));
  const [after, before] = [step, -step].map((by) => handleAt(device, turned(by)));
  return after.map((value, axis) => (value - before[axis]) / (2 * step));
}

it('has a Jacobian that matches finite differences, and torques that do the force’s work', () => {
  for (const angles of HANDLES.map((handle) => anglesTowards(device, handle))) {
    for (const joint of [0, 1]) {
      const [dx, dy] = centralDifference(angles, joint);
      expect(jacobian(device, angles)[joint][0]).toBeCloseTo(dx, 8);
      expect(jacobian(device, angles)[joint][1]).toBeCloseTo(dy, 8);
      expect(torquesFor(device, angles, [-0.3, 0.2])[joint]).toBeCloseTo(0.2 * dy - 0.3 * dx, 8);
    }
  }
});

it('limits the torques without turning the force', () => {
  const angles = anglesTowards(device, [0.05, 0.13]);
  const [weak, strong] = [0.1, 40].map((size) => torquesFor(device, angles, [-size, size / 3]));
  expect(Math.max(...strong.map(Math.abs))).toBeCloseTo(device.maxTorque, 12);
  expect(strong[0] / strong[1]).toBeCloseTo(weak[0] / weak[1], 12);
});

it('gives no torque at singular or impossible poses, or for a force that is no number', () => {
  const apart = [Math.PI, 0];
  expect(handleAt({ ...device, distal: 0.1 }, apart)).toBeUndefined();
  expect(handleAt({ ...device, separation: 0 }, [1, 1])).toBeUndefined();
  for (const distal of [0.1, 0.11, 0.110001]) {
    expect(torquesFor({ ...device, distal }, apart, [1, 1])).toEqual([0, 0]);
  }
  expect(torquesFor(device, [2, 1], [NaN, 1])).toEqual([0, 0]);
});

it('stretches towards a point that is out of reach', () => {
  expect(anglesTowards(device, [0, 1])[0]).toBeCloseTo(Math.PI / 2, 12);
  expect(anglesTowards(device, [0, 0]).every(Number.isFinite)).toBe(true);
});
