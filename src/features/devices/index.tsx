import { lazy } from 'react';
import { stopAll, type Feature } from '../../core';
import { DEVICES } from './devices';

export const devicesFeature: Feature = {
  view: {
    name: 'devices',
    Component: lazy(() => import('./DevicesView')),
    tab: {
      group: 'Set up',
      label: 'Devices',
      purpose: 'Connect a touch frame, MIDI, OSC or a tracked pen',
    },
  },
  connect: (core) => stopAll(...DEVICES.map((device) => device.connect(core))),
  Overlay: () => DEVICES.map(({ Overlay }, index) => Overlay && <Overlay key={index} />),
};
