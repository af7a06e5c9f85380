// How often a page that is left alone redraws, in every view, before and after the sound starts.

import { loaded, strike, viewTabs } from './app.js';
import { traced } from './trace.js';

/** @typedef {import('@playwright/test').Page} Page */

const SETTLING_MILLISECONDS = 1200;
const WATCHED_MILLISECONDS = 1500;
/** The slow-motion picture of a strike lasts 7 s. */
const RINGING_MILLISECONDS = 8000;

/** Animation frames, paints and changes of the DOM, summed. @param {Page} page */
async function redraws(page) {
  await loaded(page);
  await page.waitForTimeout(SETTLING_MILLISECONDS);
  let mutations = 0;
  const events = await traced(page, async () => {
    mutations = await page.evaluate(async (milliseconds) => {
      let count = 0;
      const observer = new MutationObserver((records) => (count += records.length));
      const everything = { subtree: true, childList: true, attributes: true, characterData: true };
      observer.observe(document, everything);
      await new Promise((wake) => setTimeout(wake, milliseconds));
      observer.disconnect();
      return count;
    }, WATCHED_MILLISECONDS);
  });
  const drawn = events.filter(({ name }) => name === 'FireAnimationFrame' || name === 'Paint');
  return drawn.length + mutations;
}

/**
 * The clicks are synthetic, because a real one would start the sound.
 * @param {Page} page
 * @param {string} state
 */
async function* everyView(page, state) {
  const rigTabs = page.getByRole('tablist', { name: 'Rig' }).getByRole('tab');
  /** @param {import('@playwright/test').Locator} tab */
  const figure = async (tab) => {
    await tab.dispatchEvent('click');
    const name = `${await tab.textContent()}, ${state}`;
    return { name, value: await redraws(page), unit: 'redraws', atMost: 0 };
  };
  for (const tab of await viewTabs(page).all()) yield await figure(tab);
  for (const tab of (await rigTabs.all()).reverse()) yield await figure(tab);
}

/** @param {Page} page */
export async function* idling(page) {
  // Playwright's own scripts count as a user's gesture, after which any change would start the sound.
  await page.addInitScript(() => {
    let touched = false;
    addEventListener('pointerdown', () => (touched = true), true);
    Object.defineProperty(navigator.userActivation, 'hasBeenActive', { get: () => touched });
  });
  await page.goto('/');
  await loaded(page);
  yield* everyView(page, 'sound off');
  await viewTabs(page).first().click();
  await strike(page);
  // Zeros mean something only if the count sees a plate that moves.
  yield { name: 'Plate while it rings', value: await redraws(page), unit: 'redraws', atLeast: 1 };
  await page.waitForTimeout(RINGING_MILLISECONDS);
  yield* everyView(page, 'sound running');
}
