// Plays the page at random, through its controls alone.

import type { CDPSession, Page } from '@playwright/test';
import { setTimeout as sleep } from 'node:timers/promises';

// prettier-ignore
const PLACES = ['play', 'zones', 'learn', 'draw', 'contact', 'data', 'study', 'devices', 'rig', 'perform'] as const;
type Place = (typeof PLACES)[number];

const SURFACES = '.table-frame > *, .plate-stage, .probe-stage';
const SLIDERS = 'main .slider input[type=range]:enabled';
const EXAMPLES = '#scene-menu .examples button';

export class Visitor {
  readonly done = { touches: 0, strokes: 0, sliders: 0, scenes: 0, views: 0, jumps: 0 };

  constructor(
    private readonly page: Page,
    private readonly session: CDPSession,
    private readonly random: () => number,
  ) {}

  /** Opens every view and example once, so that loading them does not count as growth. */
  async tour(): Promise<void> {
    for (const place of [...PLACES, PLACES[0]]) await this.show(place);
    const count = await this.page.locator(EXAMPLES).count();
    for (let index = 0; index < count; index++) await this.openExample(index);
  }

  /** Memory is compared in one state: the first example, in the first view. */
  async goHome(): Promise<void> {
    await this.openExample(0);
    await this.show('play');
  }

  async act(): Promise<void> {
    const dice = this.random();
    if (dice < 0.4) await this.touch();
    else if (dice < 0.6) await this.stroke();
    else if (dice < 0.78) await this.moveSlider();
    else if (dice < 0.9) await this.show(PLACES[this.below(PLACES.length)]);
    else if (dice < 0.96) await this.openExample();
    else await this.jumpDelay();
    await sleep(200 * this.random());
  }

  private below(count: number): number {
    return Math.floor(count * this.random());
  }

  private async show(place: Place): Promise<void> {
    await this.page.evaluate((hash) => (location.hash = hash), place);
    await sleep(300);
    await this.page.locator('main > :visible').first().waitFor();
    // The layout is left alone, because a change there would void the calibration.
    if (place === 'rig') await this.page.getByRole('tab', { name: 'Live' }).click();
    this.done.views++;
  }

  /** Where one of the matching elements is, once it is scrolled into view. */
  private find(selector: string) {
    return this.page.evaluate(
      ([selector, dice]) => {
        const all = [...document.querySelectorAll(selector)].filter((e) => e.checkVisibility());
        const element = all.at(Math.floor(dice * all.length));
        element?.scrollIntoView({ block: 'nearest' });
        return element?.getBoundingClientRect().toJSON() as DOMRect | undefined;
      },
      [selector, this.random()] as const,
    );
  }

  private pointIn({ x, y, width, height }: DOMRect) {
    const inner = () => 0.2 + 0.6 * this.random();
    return { x: x + width * inner(), y: y + height * inner() };
  }

  private async drag(from: { x: number; y: number }, to: { x: number; y: number }) {
    const { mouse } = this.page;
    await mouse.move(from.x, from.y);
    await mouse.down();
    await mouse.move(to.x, to.y, { steps: 4 + this.below(12) });
    await mouse.up();
  }

  private async touch(): Promise<void> {
    const box = await this.find(SURFACES);
    if (!box) return;
    const touchPoints = Array.from({ length: 1 + this.below(4) }, (_, id) => {
      const radius = 4 + 30 * this.random() ** 3;
      return { id, ...this.pointIn(box), radiusX: radius, radiusY: radius };
    });
    await this.session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints });
    await sleep(150 * this.random());
    await this.session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    this.done.touches += touchPoints.length;
  }

  private async stroke(): Promise<void> {
    const box = await this.find(SURFACES);
    if (!box) return;
    await this.drag(this.pointIn(box), this.pointIn(box));
    this.done.strokes++;
  }

  private async moveSlider(): Promise<void> {
    const box = await this.find(SLIDERS);
    if (!box) return;
    const from = this.pointIn(box);
    await this.drag(from, { x: box.x + box.width * this.random(), y: from.y });
    this.done.sliders++;
  }

  private async openExample(index?: number): Promise<void> {
    if (this.page.url().endsWith('#perform')) await this.show('zones');
    await this.page.locator('[popovertarget=scene-menu]').click();
    const examples = this.page.locator(EXAMPLES);
    await examples.nth(index ?? this.below(await examples.count())).click();
    await this.page.locator('#scene-menu').waitFor({ state: 'hidden' });
    this.done.scenes++;
  }

  private async jumpDelay(): Promise<void> {
    await this.show('rig');
    const buttons = this.page.locator('button[aria-label^="Jump the delay"]');
    await buttons.nth(this.below(await buttons.count())).click();
    this.done.jumps++;
  }
}
