// The plate's soft shadow, which sets it above the ground without a shadow map.

import { Mesh, PlaneGeometry, ShaderMaterial, Vector2, type Vector3 } from 'three';

const DROP = 0.085;
const BLUR = 0.07;

const vertexShader = /* glsl */ `
  varying vec2 vPlace;
  void main() {
    vec4 world = modelMatrix * vec4(position, 1.0);
    vPlace = world.xy;
    gl_Position = projectionMatrix * viewMatrix * world;
  }
`;

const fragmentShader = /* glsl */ `
  uniform vec2 reach;
  varying vec2 vPlace;
  void main() {
    vec2 cover = smoothstep(-${BLUR}, ${BLUR}, reach - abs(vPlace));
    gl_FragColor = vec4(0.0, 0.0, 0.0, 0.6 * cover.x * cover.y);
  }
`;

export class Shadow extends Mesh<PlaneGeometry, ShaderMaterial> {
  constructor() {
    const uniforms = { reach: { value: new Vector2() } };
    super(
      new PlaneGeometry(),
      new ShaderMaterial({ vertexShader, fragmentShader, uniforms, transparent: true }),
    );
    this.material.depthWrite = false;
    this.renderOrder = -1;
  }

  castBy(size: Vector3): void {
    this.material.uniforms.reach.value.set(size.x / 2, size.y / 2);
    this.scale.set(size.x + 2 * BLUR, size.y + 2 * BLUR, 1);
    this.position.z = -size.z - DROP;
  }
}
