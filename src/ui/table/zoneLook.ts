// A zone's colour, texture and title.

import { bodyFigure, type Figure } from '../../scene/body/figure';
import type { Layer, Zone } from '../../scene/scene';
import { bytesOf, cssColour, mixRgb, plateLook, type Rgb } from '../plate/appearance';

/** The colour at a position from 0 to 1 along a list, as morphs and cross-fades go. */
function along<T>(list: T[], position: number, colour: (entry: T) => Rgb): Rgb {
  const place = position * (list.length - 1);
  return mixRgb(colour(list[Math.floor(place)]), colour(list[Math.ceil(place)]), place % 1);
}

/** A body sounds in place of its layer's plates, so it is what shows. */
const figuresOf = ({ body, models }: Layer): Figure[] => (body ? [bodyFigure(body)] : models);

/** The zone's own colour, or else that of the materials that sound, as #rrggbb. */
export const zoneColour = ({ color, layers, crossfade }: Zone): string =>
  color ??
  cssColour(
    along(layers, crossfade, (layer) =>
      along(figuresOf(layer), layer.morph, (figure) => plateLook(figure).colour),
    ),
  );

const TEXTURES = ['grain', 'speckle', 'veins', 'weave', 'metal', 'gloss'] as const;

/** The pattern, such as wood grain, of the material that is heard most. A zone with its own colour is plain. */
export function zoneTexture({ color, layers, crossfade }: Zone) {
  if (color) return undefined;
  const layer = layers[Math.round(crossfade * (layers.length - 1))];
  const figures = figuresOf(layer);
  const { finish } = plateLook(figures[Math.round(layer.morph * (figures.length - 1))]);
  return TEXTURES.find((texture) => finish[texture] > 0.5);
}

export function isLight(colour: string): boolean {
  const [red, green, blue] = bytesOf(colour);
  return 0.3 * red + 0.59 * green + 0.11 * blue > 125;
}

export const zoneTitle = ({ name, id }: Zone) => name || id;
