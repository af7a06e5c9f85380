// Keeps the picture in step with the stores. It draws only when something has changed or moves.

import { onEvent, stopAll, watchdog, type Core, type Stop } from '../../core';
import { nearestIn } from '../../geometry/region';
import { FINGERTIP_AREA } from '../../inputs/contact';
import { SIDES } from '../../plate/plate';
import { isShaped, regionOf } from '../../plate/shape';
import type { Point } from '../../scene/scene';
import { PlateAnimation } from './animation';
import { FROM_ABOVE, OBLIQUE, orbited, zoomed, type Viewpoint } from './camera';
import { FlatStage } from './flatStage';
import type { Quality } from './graphics';
import { listenToPointers } from './pointers';
import { SolidStage } from './solidStage';
import type { Box, Pixel, Stage } from './stage';

export interface ViewStatus {
  graphics: 'webgl' | 'lost' | 'unavailable';
  /** Whether the camera has left the place where it started. */
  moved: boolean;
  /** Set while a strike is shown in slow motion. */
  slowdown?: number;
}

/** Without a GPU, drawing pauses this many seconds between frames, to leave time for the audio. */
const SOFTWARE_PAUSE = 0.025;
/** A low-resolution draft that has not changed for this long is drawn again at full quality. */
const SETTLING_SECONDS = 0.5;

/** Both are this many times longer while the plate is being solved, which needs the same processor. */
const WHILE_SOLVING = 4;

/** A lost context that the browser has not restored by then is given up for a new one. */
const RESTORING_SECONDS = 4;

/** Along each side of a shaped plate's grid, so that holes and narrow arms get some. */
const SHAPED_POINTS = 64;

const now = () => performance.now() / 1000;

/**
 * The excitation and every contact that reaches the plate. A fingertip has the size 1. One beside the
 * outline or in a hole acts on the nearest point of the plate, and is shown there.
 */
function contactsOnPlate({ play, contacts, model }: Core) {
  const region = regionOf(model.figure());
  const touches = [{ ...play.getState().excitation, area: 0 }, ...contacts.getState().contacts];
  return touches.flatMap((touch) => {
    const point = play.pointOnSelectedPlate(touch);
    const size = Math.sqrt(Math.max(touch.area / (2 * FINGERTIP_AREA), 1));
    return point ? [{ point: nearestIn(region, point), size }] : [];
  });
}

export class Viewer {
  private readonly canvases = {
    solid: document.createElement('canvas'),
    flat: document.createElement('canvas'),
  };
  private solid = SolidStage.create(this.canvases.solid);
  private readonly flat = new FlatStage(this.canvases.flat);
  private readonly reducedMotion = matchMedia('(prefers-reduced-motion: reduce)');
  private readonly animation = new PlateAnimation(() => this.reducedMotion.matches);
  private readonly stop: Stop;
  private pinned?: Box;
  private frame = 0;
  private timer = 0;

  /** `host` gets the canvases. Its children with `data-side` are moved to their edges. */
  constructor(
    private readonly core: Core,
    private readonly host: HTMLElement,
    private readonly report?: (status: ViewStatus) => void,
  ) {
    const { play, sounding, contacts } = core;
    host.prepend(this.canvases.solid, this.canvases.flat);
    const resizes = new ResizeObserver(this.redraw);
    resizes.observe(host);
    const hasContext = () => !this.solid?.lost;
    this.stop = stopAll(
      listenToPointers(core, host, this),
      () => resizes.disconnect(),
      sounding.subscribe(this.redraw),
      contacts.subscribe(this.redraw),
      play.onStrike(({ position, force }) => {
        const point = play.pointOnSelectedPlate(position);
        if (point) this.animation.strike(point, force, now());
      }),
      play.subscribe(({ chosenMode }, before) => {
        if (chosenMode !== before.chosenMode) this.animation.startSwing(now());
        this.redraw();
      }),
      // These events do not bubble. Capturing them here also covers a canvas that was replaced.
      onEvent(host, 'webglcontextlost', this.redraw, true),
      onEvent(host, 'webglcontextrestored', this.redraw, true),
      watchdog(hasContext, RESTORING_SECONDS, () => this.renewContext()),
    );
  }

  pointAt(pixel: Pixel): Point | undefined {
    return this.stage.pointAt(pixel);
  }

  orbit(dx: number, dy: number): void {
    this.moveCamera((view) => orbited(view, dx, dy));
  }

  zoom(factor: number): void {
    this.moveCamera((view) => zoomed(view, factor));
  }

  /** Returns to the first view or, from there, looks straight down. */
  switchView(): void {
    this.moveCamera((view) => (view === OBLIQUE ? FROM_ABOVE : OBLIQUE));
  }

  /** See `Picture.pinned`. Without a box, the camera is back where it was. */
  pin(box?: Box): void {
    this.pinned = box;
    this.redraw();
  }

  dispose(): void {
    this.stop();
    cancelAnimationFrame(this.frame);
    clearTimeout(this.timer);
    this.solid?.dispose();
    for (const canvas of Object.values(this.canvases)) canvas.remove();
  }

  private renewContext(): void {
    const canvas = document.createElement('canvas');
    const solid = SolidStage.create(canvas);
    if (!solid) return;
    solid.viewpoint = this.solid?.viewpoint ?? OBLIQUE;
    this.solid?.dispose();
    this.canvases.solid.replaceWith(canvas);
    [this.solid, this.canvases.solid] = [solid, canvas];
    this.redraw();
  }

  private get stage(): Stage {
    return this.solid && !this.solid.lost ? this.solid : this.flat;
  }

  private moveCamera(move: (view: Viewpoint) => Viewpoint): void {
    if (!this.solid) return;
    this.solid.viewpoint = move(this.solid.viewpoint);
    this.redraw();
  }

  private readonly redraw = () => {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      this.draw(this.solid?.software ? 'draft' : 'fine');
    });
  };

  private draw(quality: Quality): void {
    clearTimeout(this.timer);
    const { clientWidth: width, clientHeight: height } = this.host;
    if (width === 0 || height === 0) return;
    const { stage, solid } = this;
    const { model, play } = this.core;
    const time = now();
    const plate = model.figure();
    this.animation.leastPoints = isShaped(plate) ? SHAPED_POINTS : 0;
    const pose = this.animation.pose(model.modes(), play.chosenRank(), time);
    const contacts = contactsOnPlate(this.core);
    stage.draw({ plate, pose, contacts, quality, pinned: this.pinned }, width, height);
    this.canvases.solid.hidden = stage !== solid;
    this.canvases.flat.hidden = stage === solid;
    this.placeLabels(width, height);
    this.report?.({
      graphics: !solid ? 'unavailable' : solid.lost ? 'lost' : 'webgl',
      moved: solid?.viewpoint !== OBLIQUE,
      slowdown: pose.slowdown,
    });

    const later = (action: () => void, seconds: number) => {
      this.timer = window.setTimeout(action, 1000 * seconds);
    };
    const patience = model.modes().estimated ? WHILE_SOLVING : 1;
    const moving = pose.changesAt <= time;
    if (moving && solid?.software) later(this.redraw, patience * SOFTWARE_PAUSE);
    else if (moving) this.redraw();
    else if (quality === 'draft') later(() => this.draw('fine'), patience * SETTLING_SECONDS);
    else if (pose.changesAt < Infinity) later(this.redraw, pose.changesAt - time);
  }

  /** Each label hangs outwards from its edge, whichever way that points on screen. */
  private placeLabels(width: number, height: number): void {
    for (const side of SIDES) {
      const [x, y] = this.stage.edgeAt(side);
      const angle = Math.atan2(y - height / 2, x - width / 2);
      const hang = (share: number) => `${(55 * share - 50).toFixed(0)}%`;
      const label = this.host.querySelector<HTMLElement>(`[data-side=${side}]`);
      label?.style.setProperty(
        'translate',
        `calc(${x.toFixed(0)}px + ${hang(Math.cos(angle))}) calc(${y.toFixed(0)}px + ${hang(Math.sin(angle))})`,
      );
    }
  }
}
