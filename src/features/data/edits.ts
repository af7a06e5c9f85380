// Edits of the scene's data and mappings. Each is one undo step.

import { produce } from 'immer';
import { download, readBytes, storeOf, type Core } from '../../core';
import { rangeOf, TABLE_LIMITS } from '../../formats/table/columns';
import type { TableReading } from '../../formats/table/readTable';
import type { Answers } from '../../formats/table/remarks';
import {
  defaultInput,
  defaultOutput,
  newMapping,
  NOTHING_MAPPED,
  withTable,
} from '../../scene/data/defaults';
import type { Mapping, Source } from '../../scene/data/mappingSchema';
import { rowName } from '../../scene/data/rowName';
import {
  colorMapping,
  colorRowZones,
  hasRowZones,
  layOut,
  rowSound,
} from '../../scene/data/rowZones';
import { findColumn, type Data } from '../../scene/data/schema';
import { dataMapScene } from '../../scene/examples/dataMap';
import { daylightScene } from '../../scene/examples/daylight';
import { PLATE_EXAMPLES } from '../../scene/examples/examples';
import { SCENE_FIELDS } from '../../scene/fields';
import { LIMITS, type Scene } from '../../scene/scene';
import { withOwnShape } from '../../scene/zones/ownShape';

/** The file that was read last, kept so that the user can have it read another way. */
interface Reading extends TableReading {
  name: string;
  bytes: Uint8Array;
  answers: Answers;
}

const stem = (fileName: string) => fileName.replace(/\.\w+$/, '');
const nameAfter = (fileName: string) => stem(fileName).slice(0, LIMITS.nameLength) || 'Untitled';

/** Visitors read the scene's name, so the file's name replaces one from an example or the last file. */
function namedAfter(scene: Scene, fileName: string): Scene {
  const borrowed = [...PLATE_EXAMPLES.keys(), dataMapScene().name, daylightScene().name];
  if (scene.data) borrowed.push(nameAfter(scene.data.name));
  return borrowed.includes(scene.name) ? { ...scene, name: nameAfter(fileName) } : scene;
}

export async function exportCsv({ name, columns }: Data): Promise<void> {
  const { writeCsv } = await import('../../formats/table/writeCsv');
  const names = columns.map((column) => column.name);
  const rows = columns[0].values.map((_, row) => columns.map(({ values }) => values[row]));
  download(stem(name), 'csv', writeCsv(names, rows));
}

/** The colours show what is heard: when their mapping takes another column, they go with it. */
function followColor(before: Scene, after: Scene): Scene {
  const old = colorMapping(before);
  if (!old || !after.data || colorMapping(after)) return after;
  if (after.mappings.length !== before.mappings.length) return after;
  const { source } = after.mappings[before.mappings.indexOf(old)];
  if (source.kind !== 'column') return after;
  return { ...after, data: { ...after.data, color: source.column } };
}

export function createDataEdits(core: Core) {
  const store = storeOf<{ reading?: Reading }>({});
  const { current: currentScene, selected: selection } = core.scene;
  const tableSize = () => core.rig.current().size;
  const laidOut = (scene: Scene) => layOut(scene, selection().zone, tableSize());

  // Edits work on plain scenes, because immer's draft would make a proxy of all the data they read.
  const replaceScene = (next: Scene, gesture?: string) =>
    core.scene.edit((scene) => Object.assign(scene, next), gesture);

  async function openTable(name: string, bytes: Uint8Array, answers: Answers = {}) {
    const table = (await import('../../formats/table/readTable')).readTable(bytes, answers);
    const { plate } = selection();
    const scene = namedAfter(currentScene(), name);
    replaceScene(laidOut(withTable(scene, name, table, plate)));
    // A mapping's card has the notes on it, so only the lack of any is news here.
    const unmapped = currentScene().mappings.length === 0 ? [NOTHING_MAPPED] : [];
    const notes = [...unmapped, ...table.notes];
    store.setState({ reading: { ...table, notes, name, bytes, answers } });
  }

  function editMappings(recipe: (mappings: Mapping[]) => void, gesture?: string): void {
    const mappings = produce(currentScene().mappings, (draft) => void recipe(draft));
    const scene = followColor(currentScene(), { ...currentScene(), mappings });
    replaceScene(hasRowZones(scene) ? { ...scene, zones: colorRowZones(scene) } : scene, gesture);
  }

  /** The range and the curve that suit a column, or what an OSC argument has been heard to do. */
  function fittedInput(source: Source) {
    const heard = source.kind === 'osc' ? core.mappings.heard.latest(source)?.range : undefined;
    const fitted = defaultInput(source, currentScene().data);
    return heard && heard[0] < heard[1] ? { ...fitted, input: heard } : fitted;
  }

  /** With a column's outliers, which a first mapping leaves outside its range. */
  function wholeInput(source: Source): [number, number] {
    const column = source.kind === 'column' && findColumn(currentScene().data, source.column);
    return column ? rangeOf(column) : fittedInput(source).input;
  }

  const editMapping = (index: number, changes: Partial<Mapping>, gesture?: string) =>
    editMappings((mappings) => Object.assign(mappings[index], changes), gesture);

  return {
    ...store,
    openTable,
    wholeInput,
    editMapping,
    async importTable(file: File): Promise<void> {
      await openTable(file.name, await readBytes(file, TABLE_LIMITS.bytes));
      core.view.show('data');
    },
    removeData(): void {
      const scene = currentScene();
      const mappings = scene.mappings.filter(({ source }) => source.kind !== 'column');
      replaceScene(laidOut({ ...scene, data: undefined, mappings }));
    },
    editData(changes: Partial<Data>): void {
      const before = currentScene();
      if (!before.data) return;
      const data = { ...before.data, ...changes };
      let scene: Scene = { ...before, data };
      if ('color' in changes) scene.zones = colorRowZones(scene);
      if ('label' in changes) {
        scene.zones = scene.zones.map((zone) =>
          zone.row === undefined ? zone : { ...zone, name: rowName(data, zone.row) },
        );
      }
      void core.notices.attempt('data', 'The rows were not laid out.', () => {
        if (changes.layout ?? changes.x ?? changes.y) scene = laidOut(scene);
        replaceScene(scene, 'speed' in changes ? 'data speed' : undefined);
        if (before.zones.length === 1 || hasRowZones(before) || !hasRowZones(scene)) return;
        const text = 'The rows have replaced your zones. Undo brings them back.';
        core.notices.notify({ topic: 'data', kind: 'info', text });
      });
    },
    /** Makes the selected zone's plate the one that the mappings vary in every row. */
    sharePlate(): void {
      const shared = rowSound(selection().zone);
      const zones = currentScene().zones.map((zone) => {
        const { ownShape, ...rest } = zone;
        return zone.row === undefined ? zone : withOwnShape({ ...rest, ...shared }, tableSize());
      });
      replaceScene({ ...currentScene(), zones });
    },
    addMapping(source: Source): void {
      const mapping = newMapping(currentScene(), source, selection().plate);
      editMappings((mappings) => mappings.push({ ...mapping, ...fittedInput(source) }));
    },
    /** A curve that the user chose stays, unless the new column needs a logarithmic one. */
    setSource(index: number, source: Source): void {
      const { input, curve } = fittedInput(source);
      const kept = curve === 'linear' && currentScene().mappings[index].curve !== 'log';
      editMapping(index, { source, input, ...(!kept && { curve }) });
    },
    /** The old output range means nothing in the new parameter's unit. */
    retarget(index: number, target: string): void {
      const output = defaultOutput(target, selection().plate);
      editMapping(index, { target, output, ...(SCENE_FIELDS.has(target) && { zone: undefined }) });
    },
    removeMapping: (index: number) => editMappings((mappings) => mappings.splice(index, 1)),
  };
}
