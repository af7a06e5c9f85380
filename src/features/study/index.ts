import { lazy } from 'react';
import { stateOf, stopAll, watchField, type Feature } from '../../core';
import { isRecord } from '../../formats/document';
import { createStudyScreen } from './screen';

const ParticipantScreen = lazy(() => import('./ParticipantScreen'));

export const studyFeature: Feature = {
  view: {
    name: 'study',
    Component: lazy(() => import('./StudyView')),
    tab: { label: 'Study', purpose: 'Run a listening study' },
  },
  start(core) {
    const screen = stateOf(core, createStudyScreen);
    return stopAll(
      watchField(screen, 'seat', (seat) =>
        core.view.setState({ Takeover: seat ? ParticipantScreen : undefined }),
      ),
      core.files.addOpener({
        accepts: (_, json) => isRecord(json) && 'factors' in json,
        async open(file, json) {
          const { createLibrary } = await import('./library');
          await stateOf(core, createLibrary).add(json, file.size);
          core.view.show('study');
        },
      }),
    );
  },
};
