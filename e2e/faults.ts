// Breaks a page's threads and devices from outside, and reads its database.

import type { BrowserContext, Page } from '@playwright/test';

/** Keeps hold of what the page makes, and lets a test bring the page's slow checks forward. */
export const instrument = (page: Page) =>
  page.addInitScript(() => {
    const made = (window.made = {});
    for (const name of ['AudioContext', 'AudioWorkletNode']) {
      made[name] = [];
      window[name] = new Proxy(window[name], {
        construct: (type, args) => made[name][made[name].push(new type(...args)) - 1],
      });
    }

    const checks = new Map();
    const { setInterval, clearInterval } = window;
    window.setInterval = (check, period) => {
      const id = setInterval(check, period);
      if (period >= 500) checks.set(id, check);
      return id;
    };
    window.clearInterval = (id) => (checks.delete(id), clearInterval(id));
    window.hurry = () => [...checks.values()].forEach((check) => check());

    // The worklet is given a module whose `process` does what `fault` says, once.
    const fault = (window.fault = new Int32Array(new SharedArrayBuffer(4)));
    const prelude = `
      const register = registerProcessor;
      const trap = new WebAssembly.Instance(new WebAssembly.Module(Uint8Array.of(
        0,97,115,109,1,0,0,0, 1,4,1,96,0,0, 3,2,1,0, 7,5,1,1,102,0,0, 10,5,1,3,0,0,11))).exports.f;
      globalThis.registerProcessor = (name, Processor) => register(name, class extends Processor {
        constructor(options) { super(options); this.fault = options.processorOptions.fault; }
        process(...args) {
          const kind = Atomics.exchange(this.fault, 0, 0);
          if (kind === 1) trap();
          this.stopped ||= kind === 2;
          return this.stopped || super.process(...args);
        }
      });`;
    const { addModule } = AudioWorklet.prototype;
    AudioWorklet.prototype.addModule = async function (url) {
      await addModule.call(
        this,
        URL.createObjectURL(new Blob([prelude], { type: 'text/javascript' })),
      );
      return addModule.call(this, url);
    };
    window.AudioWorkletNode = new Proxy(AudioWorkletNode, {
      construct: (type, [context, name, options]) =>
        new type(context, name, {
          ...options,
          processorOptions: { ...options.processorOptions, fault },
        }),
    });
  });

/** Leaves the charts loading for ever, which saves most of a page's start. */
export const skipCharts = (context: BrowserContext) =>
  context.route('**/Charts-*.js', () => undefined);

/** Runs the page's slow checks once. */
export const hurry = (page: Page) => page.evaluate(() => window.hurry());

/** Reads a record of the page's database, or writes it. */
export const stored = (page: Page, key: string, value?: unknown) =>
  page.evaluate(
    ([key, value]) =>
      new Promise((resolve) => {
        const opening = indexedDB.open('keyval-store');
        // If this comes before the page has opened it, an empty database would be left behind.
        opening.onupgradeneeded = () => opening.result.createObjectStore('keyval');
        opening.onsuccess = () => {
          const transaction = opening.result.transaction('keyval', 'readwrite');
          const store = transaction.objectStore('keyval');
          const request = value ? store.put(value, key) : store.get(key);
          transaction.oncomplete = () => resolve(request.result);
        };
      }),
    [key, value],
  );
