import { MATERIALS } from '../../plate/materials';
import { plate, roundedBox, sceneOfRegions, SHEET, type Region } from './parts';

const NOTES = ['C', 'C♯', 'D', 'D♯', 'E', 'F', 'F♯', 'G', 'G♯', 'A', 'A♯', 'B'];
/** Each note's place in its octave, in widths of a bar. Sharps lie between, in the upper row. */
const PLACES = [0, 0.5, 1, 1.5, 2, 3, 3.5, 4, 4.5, 5, 5.5, 6];
const COLOURS = ['#e2574c', '#ee8f45', '#f0c94d', '#7fbf63', '#48b5ad', '#5590dc', '#a27ad8'];
const SHARP_COLOUR = '#7d4632';
const [LOWEST, NATURALS] = [72, 15];
/** In millimetres, as the solver tunes them. Bars this thick are too flat at the thin model's lengths. */
const LENGTHS = [
  366.67, 356.08, 345.79, 335.78, 326.06, 316.61, 307.42, 298.49, 289.81, 281.38, 273.17, 265.2,
  257.45, 249.91, 242.58, 235.45, 228.52, 221.78, 215.22, 208.85, 202.66, 196.63, 190.76, 185.06,
  179.51,
];
const MARGIN = 12;
/** Units of the sheet for each metre of bar. */
const SCALE = 520;

/** The bars run up the table, so the grain does too. */
const ROSEWOOD = {
  ...MATERIALS.rosewood,
  youngsModulusX: MATERIALS.rosewood.youngsModulusY,
  youngsModulusY: MATERIALS.rosewood.youngsModulusX,
};

const bar = (long: number) =>
  plate({
    material: ROSEWOOD,
    length: 0.045,
    width: long,
    thickness: 0.016,
    modeCount: 8,
    solver: 'mindlin',
  });

/** Two octaves from C5 in equal temperament. */
export function xylophoneScene() {
  const pitch = (SHEET.width - 2 * MARGIN) / NATURALS;
  const regions = LENGTHS.map((length, i): Region => {
    const [note, place] = [LOWEST + i, 7 * Math.floor(i / 12) + PLACES[i % 12]];
    const natural = Number.isInteger(place);
    const model = bar(length / 1000);
    const height = SCALE * model.width;
    const bottom = SHEET.height / 2 + (natural ? -height - 3 : 3);
    return {
      name: `${NOTES[note % 12]}${Math.floor(note / 12) - 1}`,
      color: natural ? COLOURS[place % 7] : SHARP_COLOUR,
      outline: roundedBox([MARGIN + place * pitch + 2, bottom], [pitch - 4, height], 6),
      plate: model,
      surface: { preset: 'wood', grainAngle: Math.PI / 2 },
    };
  });
  return sceneOfRegions('Xylophone', regions, 0.35);
}
