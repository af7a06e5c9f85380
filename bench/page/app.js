// Works the app as a user would.

/** @typedef {import('@playwright/test').Page} Page */

/** @param {Page} page */
export const viewTabs = (page) => page.getByRole('tablist', { name: 'Views' }).getByRole('tab');

/** Waits until the view and its charts have loaded. @param {Page} page */
export async function loaded(page) {
  await page.waitForFunction(
    () => document.querySelector('main > *') && !document.querySelector('[aria-busy=true]'),
  );
}

/** Strikes until the output meter shows it. @param {Page} page */
export async function strike(page) {
  const heard = page.waitForFunction(
    () => Number(document.querySelector('[aria-label="Output level"]')?.ariaValueNow) > -60,
  );
  await Promise.all([heard, page.getByRole('application', { name: 'Playable plate' }).click()]);
}
