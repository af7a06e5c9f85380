// Keeps the plates of zones with their own shape in step with the zones and with the table's size,
// however the scene has changed: by an edit, an undo, a file or OSC.

import type { Plate } from '../plate/plate';
import type { Scene, Zone } from '../scene/scene';
import {
  mapZones,
  outlineOf,
  sameOutline,
  sizeOnTable,
  withOwnShape,
  withOwnShapes,
} from '../scene/zones/ownShape';
import type { NoticeBoard } from './notices';
import type { RigEditor } from './rig';
import type { SceneEditor } from './scene';
import { watch } from './store';

type Form = Pick<Plate, 'length' | 'width' | 'outline'>;

const sameForm = (a: Form, b: Form) =>
  a.length === b.length && a.width === b.width && sameOutline(a.outline, b.outline);

const platesOf = ({ layers }: Zone) => layers.flatMap(({ models }) => models);

/** Must be the first to listen to the scene, so that no other listener sees it out of step. */
export function followOwnShapes(scene: SceneEditor, rig: RigEditor, notices: NoticeBoard): void {
  const table = () => rig.current().size;
  /** A scene that comes back by undo or redo is no edit, although its table may have been another. */
  const shown = new WeakSet<Scene>();

  /** Whether an edit has given a plate a size or an outline that is not the zone's. */
  function choseForm(zone: Zone, before?: Zone): boolean {
    if (!zone.ownShape || !before?.ownShape || zone.polygon !== before.polygon) return false;
    const own = { ...sizeOnTable(zone.polygon, table()), outline: outlineOf(zone.polygon) };
    const known = [own, ...platesOf(before)];
    return platesOf(zone).some((plate) => !known.some((form) => sameForm(form, plate)));
  }

  /** Whoever sets a plate's size or outline means it, so the zone gives way and not the edit. */
  function released({ ownShape, ...zone }: Zone): Zone {
    const text = `“${zone.name || zone.id}” now has a plate of free choice, and no longer sounds as its own shape.`;
    notices.notify({ topic: 'own shape', kind: 'info', text });
    return zone;
  }

  function amend(next: Scene): void {
    shown.add(next);
    scene.amend(next);
  }

  scene.subscribe(({ scene: now }, { scene: before }) => {
    if (now === before) return;
    const isEdit = !shown.has(now);
    shown.add(before).add(now);
    const earlier = new Map(before.zones.map((zone) => [zone.id, zone]));
    amend(
      mapZones(now, (zone) => {
        const old = earlier.get(zone.id);
        if (zone === old) return zone;
        return isEdit && choseForm(zone, old) ? released(zone) : withOwnShape(zone, table());
      }),
    );
  });
  watch([rig], table, (size) => amend(withOwnShapes(scene.current(), size)));
}
