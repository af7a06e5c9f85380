// Point supports and point masses on the 3D plate.

import { CylinderGeometry, Group, Mesh, MeshPhongMaterial, type Vector3 } from 'three';
import type { Figure } from '../../scene/body/figure';
import type { Point } from '../../scene/scene';
import { cssColour, INK, massRadius } from './appearance';

const upright = (top: number, bottom: number) =>
  new CylinderGeometry(top, bottom, 1, 20).rotateX(Math.PI / 2).translate(0, 0, 0.5);

const STAND = 0.085;

export class Attachments extends Group {
  private readonly cone = upright(0.1, 1);
  private readonly drum = upright(0.85, 1);
  private readonly enamel = new MeshPhongMaterial({ color: cssColour(INK.hinged) });
  private readonly lead = new MeshPhongMaterial({ color: cssColour(INK.mass) });

  /** A mass rides on the plate. A support has a cap, or it could not be seen from above. */
  place(plate: Figure, thickness: number, surfaceAt: (point: Point) => Vector3): void {
    const add = (mesh: Mesh, at: Point, radius: number, height: number, drop = 0) => {
      mesh.position.copy(surfaceAt(at)).z -= drop;
      mesh.scale.set(radius, radius, height);
      this.add(mesh);
    };
    this.clear();
    for (const at of plate.supports ?? []) {
      add(new Mesh(this.cone, this.enamel), at, 0.03, STAND, thickness + STAND);
      add(new Mesh(this.drum, this.enamel), at, 0.014, 0.012);
    }
    for (const { at, mass } of plate.masses ?? []) {
      const radius = massRadius(plate, mass);
      add(new Mesh(this.drum, this.lead), at, radius, 1.3 * radius);
    }
  }
}
