// A core whose host is the offline one, standing behind what a socket would allow.

import { createCore } from '../core/core';
import { startPerforming } from '../core/performing';
import { OfflineHost } from '../host/offline/offlineHost';
import { until } from '../runtime/timers';
import { engineModule } from './engine';
import { SOLUTIONS } from './plates';

/** Every argument is copied on its way, so anything but plain data throws. */
function remoteHost(offline, format, told) {
  const performer = new Proxy(
    {},
    {
      get:
        (_, method) =>
        (...args) => {
          told.push([method, ...args]);
          offline.performer[method](...structuredClone(args));
        },
    },
  );
  const idle = () => () => undefined;
  return {
    sampleRate: offline.sampleRate,
    format: { ...format, sampleRate: offline.sampleRate },
    outputsOffered: 16,
    performer,
    isRunning: () => true,
    settled: () => offline.settled(),
    meters: () => offline.meters().slice(),
    exchange: (take) => offline.exchange(structuredClone(take)),
    sendToTable: (batch) => offline.sendToTable(structuredClone(batch)),
    listen: idle,
    jack: () => undefined,
    setTemporary: idle,
    setMonitor: idle,
    setLoadCeiling: idle,
    close: idle,
  };
}

export function testCore() {
  /** The performer's calls so far, each as its name and its arguments. */
  const told = [];
  let offline;
  const core = createCore({
    missingSupport: () => undefined,
    async open(scene, format) {
      const options = { virtual: format.virtual, solutions: SOLUTIONS, paging: 'onFirstUse' };
      offline = new OfflineHost(engineModule, structuredClone(scene), options);
      return remoteHost(offline, format, told);
    },
  });
  const hostOpened = () => until(core.audio.readyHost, 1);
  return {
    core,
    told,
    hostOpened,
    /** What the performer was last told through a method. */
    last: (method) => told.findLast(([name]) => name === method)?.[1],
    /** Renders the next seconds of the first output. */
    hear: (seconds) => offline.render(seconds)[0],
    async startSound() {
      startPerforming(core);
      core.audio.start();
      await hostOpened();
    },
  };
}
