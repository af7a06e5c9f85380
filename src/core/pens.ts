// Every contact but a palm is also a pen, whose reports go to the performer.

import type { AudioHost } from '../host/browser/browserHost';
import { useAudio } from './audio';
import { isHeard, PALM_AREA, useContacts, type TableContact } from './contacts';
import { useScene } from './scene';
import { useTrial } from './loan';
import { watch } from './watch';

function isPen(contact: TableContact): boolean {
  const { sounds } = useScene.getState().scene.pen;
  if (contact.area >= PALM_AREA || sounds === 'never' || useTrial.getState().measuring)
    return false;
  return sounds === 'always' || !isHeard(contact);
}

function follow({ model }: AudioHost): () => void {
  let told = new Map<number, TableContact>();
  return useContacts.subscribe(({ contacts }, before) => {
    const pens = new Map(contacts.filter(isPen).map((contact) => [contact.serial, contact]));
    for (const id of told.keys()) if (!pens.has(id)) model.call('tellPens', { id, lifted: true });
    for (const [id, { x, y, zone, time, pressure, tilt, knocks }] of pens) {
      if (told.get(id)?.time === time) continue;
      const landing = knocks && !before.contacts.some(({ serial }) => serial === id) ? 1 : 0;
      model.call('tellPens', { id, x, y, zone, time, pressure, tilt, landing });
    }
    told = pens;
  });
}

export function startPens(): void {
  watch(
    [useAudio],
    () => useAudio.getState().host,
    (host) => host && follow(host),
  );
}
