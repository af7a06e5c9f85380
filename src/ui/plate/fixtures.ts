// What holds each edge, or the rim: bolted jaws if it is clamped, a rod on knife edges if it is hinged.

import {
  BufferAttribute,
  BufferGeometry,
  CylinderGeometry,
  Group,
  Mesh,
  MeshPhongMaterial,
  type Material,
  type Vector3,
} from 'three';
import { ellipse } from '../../geometry/figures';
import { rectangle, sidesOf, type Point } from '../../geometry/polygon';
import type { EdgeCondition } from '../../plate/plate';
import type { Figure } from '../../scene/body/figure';
import { cssColour, INK } from './appearance';
import { heldBorders, type Station } from './heldBorders';

/** How far a fixture reaches beyond the edge, where the plate's longest side is 1. */
export const REACH: Record<EdgeCondition, number> = { free: 0, hinged: 0.02, clamped: 0.05 };

const JAW = 0.016;
const ROD = 0.008;
const KNIFE = 0.03;
const SPACING = 0.17;

type Triple = [number, number, number];

/** A bar that follows a border. Its section is given outwards from the border, and up. */
function swept(corners: Station[], section: Point[]): BufferGeometry {
  const slices = corners.map(({ at: [x, y], outwards: [dx, dy] }) =>
    section.map(([out, z]) => [x + out * dx, y + out * dy, z]),
  );
  const skin = slices.slice(1).flatMap((next, i) =>
    sidesOf(section).flatMap((_, a) => {
      const [here, b] = [slices[i], (a + 1) % section.length];
      return [here[a], next[a], here[b], here[b], next[a], next[b]];
    }),
  );
  const lid = (slice: number[][]) =>
    slice.slice(2).flatMap((to, i) => [slice[0], slice[i + 1], to]);
  const points = [...skin, ...lid(slices[0]), ...lid(slices[slices.length - 1].toReversed())];
  const positions = new BufferAttribute(new Float32Array(points.flat()), 3);
  return new BufferGeometry().setAttribute('position', positions);
}

const paint = (color: string) => new MeshPhongMaterial({ color, flatShading: true });

export class Fixtures extends Group {
  private readonly collar = new CylinderGeometry(1, 1, 1, 14);
  private readonly bolt = new CylinderGeometry(1, 1, 1, 6).rotateX(Math.PI / 2);
  private readonly prism = new CylinderGeometry(1, 1, 1, 3).translate(0, 0, -1);
  private readonly iron = paint(cssColour(INK.clamped));
  private readonly steel = paint('#c3cad4');
  private readonly enamel = paint(cssColour(INK.hinged));
  private bars: BufferGeometry[] = [];

  hold(plate: Figure, size: Vector3): void {
    this.release();
    this.bars = [];
    this.clear();
    for (const { condition, corners, every } of heldBorders(plate, size.x, size.y)) {
      if (condition === 'clamped') this.clamp(corners, every(SPACING), size.z);
      else this.hinge(corners, every(SPACING), size.z);
    }
  }

  release(): void {
    for (const bar of this.bars) bar.dispose();
  }

  private clamp(corners: Station[], places: Station[], thickness: number): void {
    const depth = REACH.clamped;
    this.bar(this.iron, corners, rectangle([0, 0], [depth, JAW]));
    this.bar(this.steel, corners, rectangle([0.1 * depth, -thickness], [0.9 * depth, 0]));
    this.bar(this.iron, corners, rectangle([0, -thickness - 2 * JAW], [depth, -thickness]));
    for (const place of places) this.part(this.bolt, place, [depth / 2, JAW], [0.012, 0.012, JAW]);
  }

  private hinge(corners: Station[], places: Station[], thickness: number): void {
    const axis: Point = [ROD, -thickness / 2];
    const section = { left: 0, bottom: axis[1] - ROD, width: 2 * ROD, height: 2 * ROD };
    this.bar(this.enamel, corners, ellipse(section, 12));
    for (const place of places) {
      this.part(this.collar, place, axis, [1.5 * ROD, 0.026, 1.5 * ROD]);
      this.part(this.prism, place, axis, [KNIFE, 0.022, KNIFE]);
    }
  }

  private bar(material: Material, corners: Station[], section: Point[]): void {
    const geometry = swept(corners, section);
    this.bars.push(geometry);
    this.add(new Mesh(geometry, material));
  }

  /** A part's x points away from the plate, and its y along the border. */
  private part(geometry: BufferGeometry, place: Station, [out, z]: Point, scale: Triple): void {
    const [[x, y], [dx, dy]] = [place.at, place.outwards];
    const mesh = new Mesh(geometry, this.steel);
    mesh.position.set(x + out * dx, y + out * dy, z);
    mesh.rotation.z = Math.atan2(dy, dx);
    mesh.scale.set(...scale);
    this.add(mesh);
  }
}
