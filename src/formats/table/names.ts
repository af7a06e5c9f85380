// What the names of columns say, however they are spelled.

/** In small letters and without accents, so that "Année" and "ANNEE" are one word. */
export const folded = (text: string) =>
  (/[^ -~]/.test(text) ? text.normalize('NFD').replace(/\p{M}/gu, '') : text).toLowerCase();

/** A name's words with a space between each, and without its unit: "meanTemp_2 (°C)" gives "mean temp 2". */
export const wordsOf = (name: string) =>
  folded(name.replace(/(?<=\S)\s*[[(].*/, '').replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2'))
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();

/** A list of words or patterns, with a comma after each. */
const choiceOf = (list: string) => list.split(/,\s+/).join('|');

/** Matches the words of a name that has one of these among them. */
export const anyWord = (list: string) => new RegExp(`(^| )(${choiceOf(list)})( |$)`);

/** Matches the words of a name that is just one of these. */
export const onlyWord = (list: string) => new RegExp(`^(${choiceOf(list)})$`);

export const LATITUDE = anyWord(`lat, latitude, latitud, latitudine, breite, breitengrad, geobreite,
  breedtegraad, szerokosc`);
export const LONGITUDE =
  anyWord(`lon, lng, long$, longitude, longitud, longitudine, langengrad, laengengrad,
  geo.la?e?nge, lengtegraad`);

/** Under such a name, 3:45 is a length of time and no time of day. */
export const DURATION = anyWord(
  'length, duration, \\w*dauer, duree, duracion, durata, pace, lap, split, (moving|finish|run|chip) time',
);
