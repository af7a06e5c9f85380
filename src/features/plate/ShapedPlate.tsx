// The picture of the plate, with the tools that shape it.

import { Check, Pencil, Spline } from 'lucide-react';
import { lazy, Suspense, useRef } from 'react';
import { useBody, useCore, usePlate, useScene } from '../../core';
import { constrain } from '../../formats/parameter';
import { plateMaterial, type Plate } from '../../plate/plate';
import { likeRectangle } from '../../plate/shape';
import { POINT_MASS } from '../../scene/parameters';
import { ExportButton } from '../../ui/layer/ExportButton';
import { PlateView } from '../../ui/plate/PlateView';
import type { Box } from '../../ui/plate/stage';
import type { Tool } from '../../ui/shape/editor/gestures';
import type { Shape } from '../../ui/shape/shape';
import { ShapePicker, SvgButton } from '../../ui/shape/ShapePicker';
import { setShape } from './setShape';

const loadEditor = () => import('../../ui/shape/editor/ShapeEditor');
const ShapeEditor = lazy(loadEditor);
/** So that the editor is there for the first stroke. A failure is reported when it is opened. */
const loadAhead = () => void loadEditor().catch(() => undefined);

/** About a tenth of the plate's own, which is plain to hear. */
function usualMass(plate: Plate): number {
  const { length, width } = likeRectangle(plate);
  const own = plateMaterial(plate).density * length * width * plate.thickness;
  return constrain(POINT_MASS, Number((own / 10).toPrecision(1)));
}

/** The editor is open while there is a tool. */
export function ShapedPlate({ tool, onTool }: { tool?: Tool; onTool(tool?: Tool): void }) {
  const core = useCore();
  const { scene, play } = core;
  const value = usePlate();
  const body = useBody();
  const selection = useScene(({ selection }) => Object.values(selection).join());
  const toggle = useRef<HTMLButtonElement>(null);
  const onChange = (shape: Shape, gesture?: string) => setShape(core, shape, gesture);

  function take(next?: Tool) {
    onTool(next);
    if (!next) toggle.current?.focus();
  }

  function replace(shape: Shape) {
    onChange(shape);
    if (tool) onTool('move');
  }

  const editor = (onPlace: (box?: Box) => void) =>
    tool && (
      <Suspense>
        <ShapeEditor
          key={selection}
          {...{ value, onChange, tool, onPlace }}
          newMass={usualMass(value)}
          onTool={take}
          onDrag={scene.holdGesture}
          onStrike={(at) =>
            at ? play.strike(play.onSelectedPlate(at)) : play.strikeSelectedPlate()
          }
        />
      </Suspense>
    );

  const bar = (
    <>
      <ShapePicker value={value} onChange={replace} />
      <button
        title="Draw a new outline by hand"
        aria-pressed={tool === 'draw'}
        onPointerEnter={loadAhead}
        onClick={() => onTool(tool === 'draw' ? 'move' : 'draw')}
      >
        <Pencil aria-hidden /> Draw
      </button>
      <SvgButton value={value} onChange={replace} />
      <button
        ref={toggle}
        onPointerEnter={loadAhead}
        className={tool && 'primary'}
        title={tool ? undefined : 'Drag corners, cut holes, and add supports and masses'}
        onClick={() => onTool(tool ? undefined : 'move')}
      >
        {tool ? <Check aria-hidden /> : <Spline aria-hidden />}
        {tool ? 'Done' : 'Edit shape'}
      </button>
      {tool && <ExportButton job="exportOutline" label="Export" />}
    </>
  );
  return <PlateView bar={!body && bar} cover={tool && editor} />;
}
