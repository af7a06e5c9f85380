// A camera that orbits the plate and keeps all of it in view, whatever its proportions.

import { PerspectiveCamera, Vector3 } from 'three';
import { clamp } from '../../dsp/math';
import { MARGIN } from './stage';

/** Angles in radians. */
export interface Viewpoint {
  azimuth: number;
  elevation: number;
  zoom: number;
}

export const OBLIQUE: Viewpoint = { azimuth: -0.26, elevation: 0.7, zoom: 1 };
export const FROM_ABOVE: Viewpoint = { azimuth: 0, elevation: Math.PI / 2, zoom: 1 };

const FIELD_OF_VIEW = 24;
const RADIANS_PER_PIXEL = 0.007;

export const orbited = (view: Viewpoint, dx: number, dy: number): Viewpoint => ({
  ...view,
  azimuth: view.azimuth - dx * RADIANS_PER_PIXEL,
  elevation: clamp(view.elevation + dy * RADIANS_PER_PIXEL, 0.12, Math.PI / 2),
});

export const zoomed = (view: Viewpoint, factor: number): Viewpoint => ({
  ...view,
  zoom: clamp(view.zoom * factor, 0.5, 4),
});

export const createCamera = () => new PerspectiveCamera(FIELD_OF_VIEW, 1, 0.1, 60);

/** Backs away until a box that reaches `extent` each way from the origin fits. z is up. */
export function frame(
  camera: PerspectiveCamera,
  { azimuth, elevation, zoom }: Viewpoint,
  extent: Vector3,
  width: number,
  height: number,
): void {
  camera.rotation.set(Math.PI / 2 - elevation, 0, azimuth, 'ZXY');
  const toCamera = camera.quaternion.clone().invert();
  const perPixel = Math.tan((FIELD_OF_VIEW * Math.PI) / 360) / (height / 2);
  const slopeX = perPixel * Math.max(width / 4, width / 2 - MARGIN.x);
  const slopeY = perPixel * Math.max(height / 4, height / 2 - MARGIN.y);
  let distance = 0;
  for (let i = 0; i < 8; i++) {
    const corner = new Vector3(i & 1 ? 1 : -1, i & 2 ? 1 : -1, i & 4 ? 1 : -1);
    const { x, y, z } = corner.multiply(extent).applyQuaternion(toCamera);
    distance = Math.max(distance, z + Math.abs(x) / slopeX, z + Math.abs(y) / slopeY);
  }
  camera.position.set(0, 0, distance).applyQuaternion(camera.quaternion);
  camera.aspect = width / height;
  camera.zoom = zoom;
  camera.updateProjectionMatrix();
  camera.updateMatrixWorld();
}
