// The plate in 3D. Its top face rests at z = 0, and its longest side is 1.

import {
  AmbientLight,
  DirectionalLight,
  Mesh,
  Plane,
  Raycaster,
  Scene,
  Vector2,
  Vector3,
  WebGLRenderer,
} from 'three';
import type { Edges, Side } from '../../plate/plate';
import { heldEdges, regionOf } from '../../plate/shape';
import type { Figure } from '../../scene/body/figure';
import type { Point } from '../../scene/scene';
import type { Pose } from './animation';
import { plateLook } from './appearance';
import { Attachments } from './attachments';
import { createCamera, frame, OBLIQUE, pin } from './camera';
import { deflectionAt } from './deflection';
import { Fixtures, REACH } from './fixtures';
import { rendersInSoftware, softwarePixelRatio, type Quality } from './graphics';
import { ContactMarkers } from './markers';
import { Shadow } from './shadow';
import { SlabGeometry } from './slab';
import { middleOfSide, OUTWARD, type Picture, type Pixel, type Stage } from './stage';
import { SurfaceMaterial } from './surface';

/** How high a deflection of 1 stands. A real one would be far too small to see. */
const HEIGHT = 0.055;
const TOP_FACE = new Plane(new Vector3(0, 0, 1));

export class SolidStage implements Stage {
  viewpoint = OBLIQUE;
  private readonly renderer: WebGLRenderer;
  private readonly scene = new Scene();
  private readonly camera = createCamera();
  private region = regionOf({});
  private readonly slab = new Mesh(new SlabGeometry(2, 2, this.region), new SurfaceMaterial());
  private readonly fixtures = new Fixtures();
  private readonly attachments = new Attachments();
  private readonly markers = new ContactMarkers();
  private readonly shadow = new Shadow();
  private readonly size = new Vector3(1, 1, 0);
  private readonly pixels = new Vector2(1, 1);
  private extent: Vector3[] = [];
  private plate?: Figure;
  /** How finely the slab is cut to the plate's outline, if it is yet. */
  private cut?: Quality;

  /** Asks for the context first, because three.js logs errors when it is refused one. */
  static create(canvas: HTMLCanvasElement): SolidStage | undefined {
    const software = rendersInSoftware();
    const context = canvas.getContext('webgl2', {
      antialias: !software,
      powerPreference: 'low-power',
    });
    return context ? new SolidStage(canvas, context, software) : undefined;
  }

  private constructor(
    canvas: HTMLCanvasElement,
    private readonly context: WebGL2RenderingContext,
    readonly software: boolean,
  ) {
    this.renderer = new WebGLRenderer({ canvas, context, alpha: true });
    const light = new DirectionalLight('#fff', 2.2);
    light.position.set(-0.45, -0.3, 0.84);
    this.slab.frustumCulled = false;
    // Freed later, its buffers would be deleted from the restored context, which never had them.
    canvas.addEventListener('webglcontextlost', () => {
      this.slab.geometry.dispose();
      for (const part of [this.slab.material, this.fixtures, this.shadow]) part.release();
    });
    this.scene.add(light, new AmbientLight('#fff', 0.6));
    this.scene.add(this.shadow, this.fixtures, this.attachments, this.slab, this.markers);
  }

  get lost(): boolean {
    return this.context.isContextLost();
  }

  draw({ plate, pose, contacts, quality, pinned }: Picture, width: number, height: number): void {
    this.resize(width, height, quality);
    if (plate !== this.plate) this.mount(plate);
    if (this.cut !== 'fine' && this.cut !== quality) {
      const region = plate.outline || plate.holes?.length ? this.region : undefined;
      this.slab.material.cutTo(region, this.size, (this.cut = quality));
    }
    const lift = this.bend(plate, pose);
    const surfaceAt = (point: Point) =>
      this.placeOf(point).setZ(lift * deflectionAt(pose.deflection, point));
    this.markers.mark(contacts, surfaceAt);
    this.attachments.place(plate, this.size.z, surfaceAt);
    if (pinned) pin(this.camera, pinned, this.size, width, height);
    else frame(this.camera, this.viewpoint, this.extent, width, height);
    this.renderer.render(this.scene, this.camera);
  }

  pointAt([x, y]: Pixel): Point | undefined {
    const caster = new Raycaster();
    const onScreen = new Vector2((2 * x) / this.pixels.x - 1, 1 - (2 * y) / this.pixels.y);
    caster.setFromCamera(onScreen, this.camera);
    const hit = caster.ray.intersectPlane(TOP_FACE, new Vector3());
    return hit ? [hit.x / this.size.x + 0.5, hit.y / this.size.y + 0.5] : undefined;
  }

  edgeAt(side: Side): Pixel {
    const [dx, dy] = OUTWARD[side];
    const gap = 0.025 + REACH[this.plate ? heldEdges(this.plate)[side] : 'free'];
    const place = this.placeOf(middleOfSide(side, this.plate?.outline)).add({
      x: dx * gap,
      y: dy * gap,
      z: 0,
    });
    // A label in front must clear the rim and the supports under it.
    if (dx * this.camera.position.x + dy * this.camera.position.y > 0) {
      place.z = -this.size.z - (gap > 0.03 ? 0.03 : 0);
    }
    const { x, y } = place.project(this.camera);
    return [((x + 1) / 2) * this.pixels.x, ((1 - y) / 2) * this.pixels.y];
  }

  /** Giving up the context frees everything in it. */
  dispose(): void {
    this.renderer.dispose();
    if (!this.lost) this.context.getExtension('WEBGL_lose_context')?.loseContext();
  }

  private resize(width: number, height: number, quality: Quality): void {
    const ratio = this.software
      ? softwarePixelRatio(quality, width, height)
      : Math.min(devicePixelRatio, 2);
    const { x, y } = this.pixels;
    if (x === width && y === height && ratio === this.renderer.getPixelRatio()) return;
    this.pixels.set(width, height);
    this.renderer.setDrawingBufferSize(width, height, ratio);
  }

  private mount(plate: Figure): void {
    const { length, width, thickness, outline, holes } = plate;
    const [before, size] = [this.plate, this.size.clone()];
    this.plate = plate;
    this.size.set(length, width, thickness).divideScalar(Math.max(length, width, thickness));
    const reshaped = !before || outline !== before.outline || holes !== before.holes;
    if (reshaped) this.region = regionOf(plate);
    if (reshaped || size.x !== this.size.x || size.y !== this.size.y) this.cut = undefined;
    if (reshaped || !size.equals(this.size)) this.shadow.castBy(this.region, this.size);
    this.fixtures.hold(plate, this.size);
    this.extent = this.extentOf(heldEdges(plate));
  }

  /** Returns how high a deflection of 1 now stands. */
  private bend(plate: Figure, { kind, deflection, swing }: Pose): number {
    const { columns, rows } = deflection;
    const { geometry } = this.slab;
    if (geometry.columns !== columns || geometry.rows !== rows || geometry.region !== this.region) {
      geometry.dispose();
      this.slab.geometry = new SlabGeometry(columns, rows, this.region);
    }
    this.slab.geometry.deflect(deflection);
    // Short waves and narrow bars stand lower, or they would fold into spikes.
    const limit =
      kind === 'mode'
        ? 0.55 / this.slab.geometry.steepest(this.size)
        : 0.6 * Math.min(this.size.x, this.size.y);
    const height = swing * Math.min(HEIGHT, limit);
    const mode = kind === 'mode' ? deflection : undefined;
    this.slab.material.show({ look: plateLook(plate), size: this.size, height, swing, mode });
    return height;
  }

  private placeOf([x, y]: Point): Vector3 {
    return new Vector3(x - 0.5, y - 0.5, 0).multiply(this.size);
  }

  /** The outline's corners with room for its fixtures, as far above the top face as the bottom is below. */
  private extentOf({ left, right, bottom, top }: Edges): Vector3[] {
    const reach = new Vector3(
      Math.max(REACH[left], REACH[right]),
      Math.max(REACH[bottom], REACH[top]),
      0,
    );
    const grown = reach.multiplyScalar(2).add(this.size);
    return this.region.outline.flatMap(([x, y]) =>
      [1, -1].map((z) => new Vector3(x - 0.5, y - 0.5, z).multiply(grown)),
    );
  }
}
