import { lazy } from 'react';
import { stateOf, stopAll, type Core, type Feature } from '../../core';
import { isRecord } from '../../formats/document';
import { defaultRig, parseRig } from '../../rig/rig';
import { createRigHistory } from './history';
import { createMargin } from './verdict/margin';

function isRig(json: unknown): boolean {
  if (!isRecord(json) || 'zones' in json || 'factors' in json) return false;
  return Object.keys(defaultRig()).some((key) => key !== 'version' && key in json);
}

const openRigFiles = ({ files, rig, view }: Core) =>
  files.addOpener({
    accepts: (_, json) => isRig(json),
    open(_, json) {
      rig.replace(parseRig(json));
      view.show('rig');
    },
  });

export const rigFeature: Feature = {
  view: {
    name: 'rig',
    Component: lazy(() => import('./RigView')),
    tab: { label: 'Rig', purpose: 'Lay out, calibrate and watch a real or virtual table' },
    createHistory: createRigHistory,
  },
  start: (core) => stopAll(openRigFiles(core), stateOf(core, createMargin).start()),
};
