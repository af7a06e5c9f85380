// A camera that orbits the plate and keeps all of it in view, whatever its proportions.

import { PerspectiveCamera, Vector3 } from 'three';
import { clamp, DEGREE } from '../../dsp/math';
import { MARGIN, type Box } from './stage';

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

/** Looks at the origin, and backs away until all of `extent` fits. z is up. */
export function frame(
  camera: PerspectiveCamera,
  { azimuth, elevation, zoom }: Viewpoint,
  extent: Vector3[],
  width: number,
  height: number,
): void {
  camera.rotation.set(Math.PI / 2 - elevation, 0, azimuth, 'ZXY');
  const toCamera = camera.quaternion.clone().invert();
  const perPixel = Math.tan((FIELD_OF_VIEW * Math.PI) / 360) / (height / 2);
  const slopeX = perPixel * Math.max(width / 4, width / 2 - MARGIN.x);
  const slopeY = perPixel * Math.max(height / 4, height / 2 - MARGIN.y);
  let distance = 0;
  const seen = new Vector3();
  for (const point of extent) {
    const { x, y, z } = seen.copy(point).applyQuaternion(toCamera);
    distance = Math.max(distance, z + Math.abs(x) / slopeX, z + Math.abs(y) / slopeY);
  }
  camera.position.set(0, 0, distance).applyQuaternion(camera.quaternion);
  camera.aspect = width / height;
  camera.fov = FIELD_OF_VIEW;
  camera.zoom = zoom;
  camera.updateProjectionMatrix();
  camera.updateMatrixWorld();
}

/** From so far away, a deflection hardly shifts the outline on screen. */
const PINNED_DISTANCE = 5;

/** Looks straight down, so that the top face of a plate of this size fills `box`. */
export function pin(
  camera: PerspectiveCamera,
  box: Box,
  size: Vector3,
  width: number,
  height: number,
): void {
  const [perPixelX, perPixelY] = [size.x / box.width, size.y / box.height];
  camera.rotation.set(0, 0, 0);
  camera.position.set(
    perPixelX * (width / 2 - box.left) - size.x / 2,
    size.y / 2 - perPixelY * (height / 2 - box.top),
    PINNED_DISTANCE,
  );
  camera.fov = (2 * Math.atan((perPixelY * height) / 2 / PINNED_DISTANCE)) / DEGREE;
  camera.aspect = (perPixelX * width) / (perPixelY * height);
  camera.zoom = 1;
  camera.updateProjectionMatrix();
  camera.updateMatrixWorld();
}
