// A ring on the plate for each contact.

import { Group, Mesh, MeshBasicMaterial, RingGeometry, type Vector3 } from 'three';
import type { Point } from '../../scene/scene';
import { cssColour, INK } from './appearance';
import type { Contact } from './stage';

const RADIUS = 0.02;

function ring(inner: number, outer: number, color: string, opacity: number, order: number): Mesh {
  // Without the depth test, a ripple cannot swallow the marker.
  const material = new MeshBasicMaterial({ color, opacity, transparent: true, depthTest: false });
  const mesh = new Mesh(new RingGeometry(inner, outer, 32), material);
  mesh.renderOrder = order;
  return mesh;
}

export class ContactMarkers extends Group {
  /** The dark disc keeps the ring visible on gold and porcelain. */
  private readonly marker = new Group().add(
    ring(0, 1.2, '#000', 0.45, 1),
    ring(0.78, 1, cssColour(INK.contact), 1, 2),
    ring(0, 0.26, cssColour(INK.contact), 1, 2),
  );

  mark(contacts: Contact[], surfaceAt: (point: Point) => Vector3): void {
    while (this.children.length < contacts.length) this.add(this.marker.clone());
    this.children.forEach((marker, i) => {
      marker.visible = i < contacts.length;
      if (!marker.visible) return;
      marker.position.copy(surfaceAt(contacts[i].point));
      marker.scale.setScalar(RADIUS * contacts[i].size);
    });
  }
}
