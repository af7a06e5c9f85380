// Tables that are typed into a test, read as the page reads a file.

import { readTable } from '../formats/table/readTable';
import { withTable } from '../scene/data/defaults';
import { rowName } from '../scene/data/rowName';
import { DEFAULT_PLATE, defaultScene } from '../scene/scene';

export const read = (text, answers?) => readTable(Buffer.from(text), answers);

/** Each column's values, by its name. */
export const table = (text, answers?) =>
  Object.fromEntries(read(text, answers).columns.map(({ name, values }) => [name, values]));

/** The choice that was taken for each doubt, by its topic. */
export const guesses = (text, answers?) =>
  Object.fromEntries(read(text, answers).doubts.map(({ topic, chosen }) => [topic, chosen]));

/** A file of one column after a column of names. */
export const oneColumn = (name, cells) =>
  [`site;${name}`, ...cells.map((cell, row) => `site ${row}a;${cell}`)].join('\n');

export function opened(text) {
  const scene = withTable(defaultScene(), 'file', read(text), DEFAULT_PLATE);
  const rowNames = scene.data.columns[0].values.map((_, row) => rowName(scene.data, row));
  return { scene, rowNames, mapped: scene.mappings.map(({ source }) => source.column) };
}
