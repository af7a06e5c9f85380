// The plate's shader. A studio of two soft lights is computed in place of an environment map, and
// all figure comes from one small noise texture, so that software WebGL keeps up.

import {
  CanvasTexture,
  DataTexture,
  DataUtils,
  DoubleSide,
  HalfFloatType,
  LinearFilter,
  LinearMipmapLinearFilter,
  MathUtils,
  RedFormat,
  RepeatWrapping,
  ShaderMaterial,
  type Vector3,
} from 'three';
import type { Region } from '../../geometry/region';
import { INK, type Look } from './appearance';
import type { Deflection } from './deflection';
import type { Quality } from './graphics';
import { blankCanvas, pathOf } from './silhouette';

const vertexShader = /* glsl */ `
  uniform vec3 size;
  uniform float height;
  attribute vec3 bend; // deflection, and its slopes over the unit square
  varying vec3 vPlace, vNormal, vWorld;
  varying float vShape, vRim;

  void main() {
    vPlace = (position - vec3(0.5, 0.5, 0.0)) * size;
    vWorld = vPlace + vec3(0.0, 0.0, height * bend.x);
    vRim = 1.0 - normal.z;
    // Ripples are far lower than the slow bending under them, so the light exaggerates slopes.
    vNormal = normalize(normal / vec3(size.xy, 1.0)) - normal.z * vec3(1.6 * height * bend.yz / size.xy, 0.0);
    vShape = bend.x;
    gl_Position = projectionMatrix * viewMatrix * vec4(vWorld, 1.0);
  }
`;

const fragmentShader = /* glsl */ `
  uniform sampler2D noise, shape, stencil;
  uniform vec3 size, colour, figure, up, down;
  uniform float metal, gloss, clarity, grain, speckle, veins, weave, swing, nodal;
  varying vec3 vPlace, vNormal, vWorld;
  varying float vShape, vRim;

  float figuring(vec2 p) {
    float amount = 0.0;
    if (metal + grain > 0.0) {
      amount += (metal + 0.5 * grain) * texture2D(noise, p * vec2(0.03, 3.1)).r;
    }
    if (grain + veins > 0.0) {
      float warp = texture2D(noise, p * vec2(0.017, 0.05) + 0.3).g;
      float ring = texture2D(noise, vec2(0.004 * p.x, 0.7 * p.y + 0.013 * warp)).b;
      amount += 0.7 * grain * ring * ring;
      if (veins > 0.0) {
        warp += 0.35 * texture2D(noise, p * 0.11).b + 0.12 * texture2D(noise, p * 0.37).r;
        float vein = abs(fract(1.7 * p.x + 2.3 * p.y + 0.7 * warp) - 0.5);
        amount += veins * (0.025 / (0.035 + vein)) * warp;
      }
    }
    if (speckle > 0.0) {
      float crystal = texture2D(noise, p * 1.3).r + texture2D(noise, p.yx * 0.61).g;
      amount += 0.8 * speckle * smoothstep(0.7, 1.6, crystal);
    }
    if (weave > 0.0) {
      vec2 tow = p * 64.0;
      float over = step(2.0, mod(floor(tow.x) + floor(tow.y), 4.0));
      amount += weave * (1.0 - (0.35 + 0.65 * over) * sin(3.1416 * fract(mix(tow.x, tow.y, over))));
    }
    return min(amount, 1.0);
  }

  // From a texture, because values interpolated over triangles kink where two lines cross.
  float nodalLine() {
    vec2 points = vec2(textureSize(shape, 0));
    vec2 at = ((vPlace.xy / size.xy + 0.5) * (points - 1.0) + 0.5) / points;
    float value = texture2D(shape, at).r;
    float line = 1.0 - smoothstep(0.4, 1.4, abs(value) / max(fwidth(value), 1e-7));
    #ifdef CUT
      // A held rim stands still too, but only a nodal line has both signs beside it.
      vec3 by = vec3(1.5 / points, 0.0);
      vec4 near = vec4(
        texture2D(shape, at + by.xz).r, texture2D(shape, at - by.xz).r,
        texture2D(shape, at + by.zy).r, texture2D(shape, at - by.zy).r);
      line *= float(any(greaterThan(near, vec4(2e-4))) && any(lessThan(near, vec4(-2e-4))));
    #endif
    return line;
  }

  void main() {
    #ifdef CUT
      vec2 cut = texture2D(stencil, vPlace.xy / size.xy + 0.5).rg;
      float solidity = max(vRim, clamp((cut.r - 0.5) / max(fwidth(cut.r), 1e-4) + 0.8, 0.0, 1.0));
      float border = max(vRim, cut.g);
    #else
      vec2 inset = 0.5 * size.xy - abs(vPlace.xy);
      float solidity = 1.0;
      float border = 1.0 - smoothstep(0.0, 0.005, min(inset.x, inset.y));
    #endif
    vec3 n = normalize(vNormal);
    vec3 eye = normalize(cameraPosition - vWorld);
    vec3 base = mix(colour, figure, figuring(vPlace.xy + vec2(0.0, vPlace.z)));

    // The lights move with the viewer, so that the plate gleams from every side.
    vec3 ray = reflect(-eye, n);
    vec3 off = ray - reflect(-normalize(cameraPosition), vec3(0.0, 0.0, 1.0));
    off = mat3(viewMatrix) * off;
    float sweep = off.x - 0.7 * off.y;
    float key = (sweep + 0.11) * mix(4.0, 8.0, gloss);
    float strip = (sweep - 0.17) * mix(7.0, 22.0, gloss);
    float studio = 1.0 / (1.0 + key * key) + 0.4 / (1.0 + strip * strip);
    float diffuse = 0.3 + 0.68 * max(0.0, dot(n, vec3(-0.45, -0.3, 0.84)));

    vec3 solid = base * diffuse * (0.86 + 0.1 * studio) + 0.13 * gloss * studio;
    vec3 mirror = base * (0.2 + 0.26 * diffuse + 0.52 * studio) + 0.08 * gloss * studio * studio;
    // Light trapped in a clear sheet leaves at its cut edges.
    vec3 clear = base * (0.16 + 0.2 * diffuse + 0.3 * studio + 0.5 * border * diffuse);
    clear += 0.16 * studio * studio + 0.2 * vRim * base;
    vec3 lit = mix(mix(solid, mirror, metal), clear, clarity) + 0.08 * border * (1.0 - vRim);

    float lift = vShape * swing;
    vec3 ink = (lift > 0.0 ? up : down) * (0.25 + 0.75 * diffuse + 0.12 * studio);
    lit *= 1.0 - 0.55 * nodal;
    lit = mix(lit, ink, min(abs(lift) * mix(0.3, 1.35, nodal), mix(0.3, 0.92, nodal)));

    float line = nodal > 0.0 ? (1.0 - vRim) * nodalLine() : 0.0;
    float opacity = 1.0 - 0.22 * clarity * (1.0 - border) * (1.0 - nodal);
    gl_FragColor = vec4(mix(lit, vec3(0.97), line), opacity * solidity);
    #ifdef CUT
      if (solidity == 0.0) discard;
    #endif
  }
`;

function noiseTexture(): DataTexture {
  const side = 256;
  MathUtils.seededRandom(1);
  const data = Uint8Array.from({ length: 4 * side * side }, () => 256 * MathUtils.seededRandom());
  const texture = new DataTexture(data, side, side);
  texture.wrapS = texture.wrapT = RepeatWrapping;
  texture.magFilter = LinearFilter;
  texture.minFilter = LinearMipmapLinearFilter;
  texture.generateMipmaps = true;
  texture.needsUpdate = true;
  return texture;
}

function shapeTexture({ columns, rows, values }: Deflection): DataTexture {
  const data = Uint16Array.from(values, DataUtils.toHalfFloat);
  const texture = new DataTexture(data, columns, rows, RedFormat, HalfFloatType);
  texture.magFilter = texture.minFilter = LinearFilter;
  texture.needsUpdate = true;
  return texture;
}

/** Along the plate's longest side. */
const STENCIL_PIXELS: Record<Quality, number> = { draft: 400, fine: 1024 };

/** Red where the plate is, and green along its borders. */
function stencilTexture(region: Region, size: Vector3, pixels: number): CanvasTexture {
  const [width, height] = [size.x, size.y].map((side) =>
    Math.ceil(pixels * Math.max(side, 1 / 16)),
  );
  const context = blankCanvas(width, height);
  const path = pathOf(region, { left: 0, top: 0, width, height });
  context.fillStyle = '#f00';
  context.fill(path, 'evenodd');
  context.globalCompositeOperation = 'lighter';
  [context.strokeStyle, context.lineWidth, context.lineJoin] = ['#0f0', pixels / 200, 'bevel'];
  context.stroke(path);
  const texture = new CanvasTexture(context.canvas);
  texture.minFilter = LinearFilter;
  texture.generateMipmaps = false;
  return texture;
}

export interface SurfaceState {
  look: Look;
  size: Vector3;
  /** How high a deflection of 1 stands. */
  height: number;
  swing: number;
  /** Gets its nodal lines drawn, and its two signs coloured strongly. */
  mode?: Deflection;
}

export class SurfaceMaterial extends ShaderMaterial {
  private shape?: { mode: Deflection; texture: DataTexture };
  private stencil?: CanvasTexture;

  constructor() {
    super({ vertexShader, fragmentShader, transparent: true, side: DoubleSide });
    this.assign({ noise: noiseTexture(), shape: null, stencil: null, up: INK.up, down: INK.down });
  }

  show({ look: { colour, figure, finish }, mode, ...state }: SurfaceState): void {
    if (mode && mode !== this.shape?.mode) {
      this.shape?.texture.dispose();
      this.shape = { mode, texture: shapeTexture(mode) };
      this.assign({ shape: this.shape.texture });
    }
    this.assign({ colour, figure, ...finish, ...state, nodal: mode ? 1 : 0 });
  }

  /** Without a region, the whole rectangle is plate, which is quicker to draw. */
  cutTo(region: Region | undefined, size: Vector3, quality: Quality): void {
    if (!region !== !this.stencil) {
      this.defines.CUT = region !== undefined;
      this.needsUpdate = true;
    }
    this.stencil?.dispose();
    this.stencil = region && stencilTexture(region, size, STENCIL_PIXELS[quality]);
    this.assign({ stencil: this.stencil ?? null });
  }

  release(): void {
    this.shape?.texture.dispose();
    this.stencil?.dispose();
  }

  private assign(values: Record<string, unknown>): void {
    for (const [name, value] of Object.entries(values)) {
      (this.uniforms[name] ??= { value }).value = value;
    }
  }
}
