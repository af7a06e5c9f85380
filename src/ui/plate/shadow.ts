// The plate's soft shadow, which sets it above the ground without a shadow map.

import { CanvasTexture, Mesh, PlaneGeometry, ShaderMaterial, type Vector3 } from 'three';
import type { Region } from '../../geometry/region';
import { blankCanvas, pathOf } from './silhouette';

const DROP = 0.085;
const BLUR = 0.08;
/** Along the plate's longest side. */
const PIXELS = 100;

const vertexShader = /* glsl */ `
  varying vec2 vUv;
  void main() {
    vUv = uv;
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
  }
`;

const fragmentShader = /* glsl */ `
  uniform sampler2D cover;
  varying vec2 vUv;
  void main() {
    gl_FragColor = vec4(0.0, 0.0, 0.0, 0.6 * texture2D(cover, vUv).r);
  }
`;

export class Shadow extends Mesh<PlaneGeometry, ShaderMaterial> {
  constructor() {
    const uniforms = { cover: { value: null } };
    super(
      new PlaneGeometry(),
      new ShaderMaterial({ vertexShader, fragmentShader, uniforms, transparent: true }),
    );
    this.material.depthWrite = false;
    this.renderOrder = -1;
  }

  castBy(region: Region, size: Vector3): void {
    const [width, height] = [PIXELS * size.x, PIXELS * size.y];
    const [across, up] = [width, height].map((side) => Math.ceil(side + 2 * BLUR * PIXELS));
    const context = blankCanvas(across, up);
    // Not every browser can blur a canvas, but all can cast a shadow on it from beside it.
    const box = { left: (across - width) / 2 - across, top: (up - height) / 2, width, height };
    context.shadowColor = '#fff';
    context.shadowBlur = 0.8 * BLUR * PIXELS;
    context.shadowOffsetX = across;
    context.fill(pathOf(region, box), 'evenodd');
    this.release();
    this.material.uniforms.cover.value = new CanvasTexture(context.canvas);
    this.scale.set(across / PIXELS, up / PIXELS, 1);
    this.position.z = -size.z - DROP;
  }

  release(): void {
    this.material.uniforms.cover.value?.dispose();
  }
}
