// Keeps the picture in step with the stores. It draws only when something has changed or moves.

import { stopAll, watchdog, type Core, type Stop } from '../../core';
import { FINGERTIP_AREA } from '../../inputs/contact';
import { SIDES } from '../../plate/plate';
import type { Point } from '../../scene/scene';
import { PlateAnimation } from './animation';
import { FROM_ABOVE, OBLIQUE, orbited, zoomed, type Viewpoint } from './camera';
import { FlatStage } from './flatStage';
import type { Quality } from './graphics';
import { listenToPointers } from './pointers';
import { SolidStage } from './solidStage';
import type { Pixel, Stage } from './stage';

export interface ViewStatus {
  graphics: 'webgl' | 'lost' | 'unavailable';
  /** Whether the camera has left the place where it started. */
  moved: boolean;
  /** Set while a strike is shown in slow motion. */
  slowdown?: number;
}

/** Seconds left to the audio between frames that are rendered in software. */
const SOFTWARE_PAUSE = 0.025;
/** A draft that has stood this long is drawn again in full. */
const SETTLING_SECONDS = 0.5;

/** A lost context that the browser has not restored by then is given up for a new one. */
const RESTORING_SECONDS = 4;

const now = () => performance.now() / 1000;

/** The excitation and every contact that reaches the plate. A fingertip has the size 1. */
function contactsOnPlate(core: Core) {
  const touches = [
    { ...core.play.getState().excitation, area: 0 },
    ...core.contacts.getState().contacts,
  ];
  return touches.flatMap((touch) => {
    const point = core.play.pointOnSelectedPlate(touch);
    return point
      ? [{ point, size: Math.sqrt(Math.max(touch.area / (2 * FINGERTIP_AREA), 1)) }]
      : [];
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
  private readonly closing = new AbortController();
  private frame = 0;
  private timer = 0;

  /** `host` gets the canvases. Its children with `data-side` are moved to their edges. */
  constructor(
    private readonly core: Core,
    private readonly host: HTMLElement,
    private readonly report: (status: ViewStatus) => void,
  ) {
    const { signal } = this.closing;
    host.prepend(this.canvases.solid, this.canvases.flat);
    listenToPointers(core, host, this, signal);
    this.watchContext();
    const resizes = new ResizeObserver(this.redraw);
    resizes.observe(host);
    const stop = stopAll(
      () => resizes.disconnect(),
      core.sounding.subscribe(this.redraw),
      core.contacts.subscribe(this.redraw),
      this.followPlaying(),
      watchdog(
        () => !this.solid?.lost,
        RESTORING_SECONDS,
        () => this.renewContext(),
      ),
    );
    signal.addEventListener('abort', stop);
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

  dispose(): void {
    this.closing.abort();
    cancelAnimationFrame(this.frame);
    clearTimeout(this.timer);
    this.solid?.dispose();
    for (const canvas of Object.values(this.canvases)) canvas.remove();
  }

  private watchContext(): void {
    const { signal } = this.closing;
    for (const type of ['webglcontextlost', 'webglcontextrestored']) {
      this.canvases.solid.addEventListener(type, this.redraw, { signal });
    }
  }

  private renewContext(): void {
    const canvas = document.createElement('canvas');
    const solid = SolidStage.create(canvas);
    if (!solid) return;
    solid.viewpoint = this.solid?.viewpoint ?? OBLIQUE;
    this.solid?.dispose();
    this.canvases.solid.replaceWith(canvas);
    [this.solid, this.canvases.solid] = [solid, canvas];
    this.watchContext();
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

  private followPlaying(): Stop {
    const { play } = this.core;
    return stopAll(
      play.onStrike(({ position, force }) => {
        const point = play.pointOnSelectedPlate(position);
        if (point) this.animation.strike(point, force, now());
      }),
      play.subscribe(({ chosenMode }, before) => {
        if (chosenMode !== before.chosenMode) this.animation.startSwing(now());
        this.redraw();
      }),
    );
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
    const pose = this.animation.pose(model.modes(), play.chosenRank(), time);
    stage.draw(
      { plate: model.figure(), pose, contacts: contactsOnPlate(this.core), quality },
      width,
      height,
    );
    this.canvases.solid.hidden = stage !== solid;
    this.canvases.flat.hidden = stage === solid;
    this.placeLabels(width, height);
    this.report({
      graphics: !solid ? 'unavailable' : solid.lost ? 'lost' : 'webgl',
      moved: solid?.viewpoint !== OBLIQUE,
      slowdown: pose.slowdown,
    });

    const later = (action: () => void, seconds: number) => {
      this.timer = window.setTimeout(action, 1000 * seconds);
    };
    const moving = pose.changesAt <= time;
    if (moving && solid?.software) later(this.redraw, SOFTWARE_PAUSE);
    else if (moving) this.redraw();
    else if (quality === 'draft') later(() => this.draw('fine'), SETTLING_SECONDS);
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
