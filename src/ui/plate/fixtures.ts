// What holds each edge: bolted jaws if it is clamped, a rod on knife edges if it is hinged.

import {
  BoxGeometry,
  CylinderGeometry,
  Group,
  Mesh,
  MeshPhongMaterial,
  type BufferGeometry,
  type Material,
  type Vector3,
} from 'three';
import { SIDES, type EdgeCondition, type Edges } from '../../plate/plate';
import { cssColour, INK } from './appearance';
import { OUTWARD } from './stage';

/** How far a fixture reaches beyond the edge, where the plate's longest side is 1. */
export const REACH: Record<EdgeCondition, number> = { free: 0, hinged: 0.02, clamped: 0.05 };

const JAW = 0.016;
const ROD = 0.008;
const KNIFE = 0.03;

type Triple = [number, number, number];

/** Each fixture is built with x pointing away from the plate and y along the edge. */
export class Fixtures extends Group {
  private readonly box = new BoxGeometry();
  private readonly rod = new CylinderGeometry(1, 1, 1, 14);
  private readonly bolt = new CylinderGeometry(1, 1, 1, 6).rotateX(Math.PI / 2);
  private readonly prism = new CylinderGeometry(1, 1, 1, 3).translate(0, 0, -1);
  private readonly iron = new MeshPhongMaterial({ color: cssColour(INK.clamped) });
  private readonly steel = new MeshPhongMaterial({ color: '#c3cad4', flatShading: true });
  private readonly enamel = new MeshPhongMaterial({
    color: cssColour(INK.hinged),
    specular: '#888',
  });

  hold(edges: Edges, size: Vector3): void {
    this.clear();
    for (const side of SIDES) {
      if (edges[side] === 'free') continue;
      const [dx, dy] = OUTWARD[side];
      const span = dx ? size.y : size.x;
      const parts = edges[side] === 'clamped' ? this.clamp(span, size.z) : this.hinge(span, size.z);
      const fixture = new Group().add(...parts);
      fixture.position.set((dx * size.x) / 2, (dy * size.y) / 2, 0);
      fixture.rotation.z = Math.atan2(dy, dx);
      this.add(fixture);
    }
  }

  private clamp(span: number, thickness: number): Mesh[] {
    const [depth, middle] = [REACH.clamped, REACH.clamped / 2];
    return [
      part(this.box, this.iron, [middle, 0, JAW / 2], [depth, span, JAW]),
      part(
        this.box,
        this.steel,
        [middle, 0, -thickness / 2],
        [0.8 * depth, 0.99 * span, thickness],
      ),
      part(this.box, this.iron, [middle, 0, -thickness - JAW], [depth, span, 2 * JAW]),
      ...spread(span).map((y) =>
        part(this.bolt, this.steel, [middle, y, JAW], [0.012, 0.012, JAW]),
      ),
    ];
  }

  private hinge(span: number, thickness: number): Mesh[] {
    const axis = -thickness / 2;
    return [
      part(this.rod, this.enamel, [ROD, 0, axis], [ROD, span + 2 * ROD, ROD]),
      ...spread(span).flatMap((y) => [
        part(this.rod, this.steel, [ROD, y, axis], [1.5 * ROD, 0.026, 1.5 * ROD]),
        part(this.prism, this.steel, [ROD, y, axis], [KNIFE, 0.022, KNIFE]),
      ]),
    ];
  }
}

function part(geometry: BufferGeometry, material: Material, position: Triple, scale: Triple): Mesh {
  const mesh = new Mesh(geometry, material);
  mesh.position.set(...position);
  mesh.scale.set(...scale);
  return mesh;
}

/** Evenly spaced places along an edge. */
function spread(span: number): number[] {
  const count = Math.max(1, Math.round(span / 0.17));
  return Array.from({ length: count }, (_, i) => span * ((i + 0.5) / count - 0.5));
}
