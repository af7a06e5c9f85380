import { Pencil } from 'lucide-react';
import { useEffect, useRef, type CSSProperties, type RefObject } from 'react';
import { useShallow } from 'zustand/shallow';
import {
  stopAll,
  useCore,
  useFeature,
  useScene,
  useStore,
  useTableSize,
  type Stop,
} from '../../core';
import { playWithPointers } from '../../ui/table/pointerContacts';
import { zoneColour } from '../../ui/table/zoneLook';
import { sheetSize } from './brushes';
import { createInk } from './ink';
import { startInking } from './inking';
import { loadPicture, paintOutlines, paintPaper } from './paper';
import '../../ui/table/table.css';

const contextOf = ({ current }: RefObject<HTMLCanvasElement | null>) => current?.getContext('2d');

/** The table as a sheet of paper: three canvases, for the paper, the ink and the outlines. */
export function Sheet({ ref: sheet }: { ref: RefObject<HTMLDivElement | null> }) {
  const core = useCore();
  const drawing = useFeature(createInk);
  const paper = useRef<HTMLCanvasElement>(null);
  const ink = useRef<HTMLCanvasElement>(null);
  const outlines = useRef<HTMLCanvasElement>(null);
  const background = useScene(({ scene }) => scene.background);
  const box = useScene(({ scene }) => scene.backgroundBox);
  const table = useTableSize();
  const pixels = sheetSize(table);
  const neverDrawn = useStore(drawing, ({ sheets }) =>
    [...sheets.values()].every(({ strokes }) => strokes.length === 0),
  );
  const looks = useScene(
    useShallow(({ scene }) => scene.zones.flatMap((zone) => [zone.polygon, zoneColour(zone)])),
  );

  useEffect(() => {
    const [under, over] = [contextOf(paper), contextOf(outlines)];
    if (!under || !over) return;
    const { zones } = core.scene.current();
    let current = true;
    paintPaper(under, zones);
    paintOutlines(over, zones);
    void core.notices.attempt('picture', 'The scene’s picture cannot be shown.', async () => {
      const picture = background && (await loadPicture(background));
      if (picture && current) paintPaper(under, zones, picture, box);
    });
    return () => void (current = false);
  }, [core, looks, background, box, table]);

  useEffect(() => {
    const [element, context] = [sheet.current, contextOf(ink)];
    if (!element || !context) return;
    let stop: Stop | undefined;
    let mounted = true;
    void drawing.restore().then(() => {
      if (!mounted) return;
      stop = stopAll(playWithPointers(core, element), startInking(core, context, table));
      element.ariaBusy = 'false';
    });
    return () => {
      mounted = false;
      stop?.();
    };
  }, [core, drawing, sheet, table]);

  return (
    <div className="table-frame">
      <div
        ref={sheet}
        className="table-map sheet"
        role="img"
        aria-label="Drawing"
        aria-busy
        style={{ '--aspect': table.length / table.width } as CSSProperties}
      >
        <canvas ref={paper} {...pixels} />
        <canvas ref={ink} {...pixels} className="ink" />
        <canvas ref={outlines} {...pixels} />
        {neverDrawn && (
          <p className="invitation">
            <Pencil aria-hidden /> Draw here to hear the pen
          </p>
        )}
      </div>
    </div>
  );
}

/** The sheet's canvases as one PNG image. */
export function flatten(sheet: HTMLElement): Promise<Blob> {
  const layers = sheet.querySelectorAll('canvas');
  const image = new OffscreenCanvas(layers[0].width, layers[0].height);
  for (const layer of layers) image.getContext('2d')?.drawImage(layer, 0, 0);
  return image.convertToBlob({ type: 'image/png' });
}
