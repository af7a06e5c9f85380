import { Brush, Eraser, Highlighter, Pen, Pencil, type LucideIcon } from 'lucide-react';
import { useCore, useFeature, useScene, useStore } from '../../core';
import { inUnit } from '../../formats/parameter';
import { PEN_PARAMETERS } from '../../scene/pen/parameters';
import { Check, Choice, SceneSliders, Section, Slider } from '../../ui/controls';
import { PEN_TOOLS, type PenTool } from './ink';
import { createInkTools, toolOf } from './tools';

const SLIDERS = Object.keys(PEN_PARAMETERS);
const ALWAYS_SHOWN = 3;

export function PenSound() {
  const { edit } = useCore().scene;
  return (
    <Section title="Sound">
      <SceneSliders under="pen" names={SLIDERS.slice(0, ALWAYS_SHOWN)} />
      <details>
        <summary>Hand, tube and microphone</summary>
        <SceneSliders under="pen" names={SLIDERS.slice(ALWAYS_SHOWN)} />
        <Choice
          label="Strokes"
          options={[
            ['auto', 'sound unless a mic hears'],
            ['always', 'always sound'],
            ['never', 'never sound'],
          ]}
          value={useScene(({ scene }) => scene.pen.sounds)}
          onChange={(when) => edit(({ pen }) => (pen.sounds = when))}
        />
      </details>
    </Section>
  );
}

const PENS: Record<PenTool, [string, LucideIcon]> = {
  pencil: ['Pencil', Pencil],
  ballpoint: ['Ballpoint', Pen],
  chalk: ['Chalk', Brush],
  marker: ['Marker', Highlighter],
};

const COLOURS = {
  Black: '#2b2f3a',
  Grey: '#9099a6',
  Brown: '#96603a',
  Sand: '#e8c88a',
  Yellow: '#fbd437',
  Orange: '#f7902e',
  Red: '#e5423a',
  Pink: '#f590b8',
  Violet: '#8a5fd0',
  Blue: '#2c62c9',
  'Sky blue': '#7cc6f2',
  Turquoise: '#22b3ab',
  Green: '#2f9a4e',
  Lime: '#a6d64b',
  White: '#ffffff',
};

const percentage = inUnit('log', '%', 0.01);
const SIZE = percentage('Size', 'The width of the line. It does not change the sound.', 0.3, 5);

export function PenCase() {
  const tools = useFeature(createInkTools);
  const { erasing, colour, size, insideLines } = useStore(tools);
  const inHand = useScene(({ scene }) => toolOf(scene));
  return (
    <Section title="Draw with">
      <div className="pen-tools" role="group" aria-label="Tools">
        {PEN_TOOLS.map((tool) => {
          const [name, Icon] = PENS[tool];
          return (
            <button
              key={tool}
              aria-pressed={!erasing && tool === inHand}
              onClick={() => tools.choosePen(tool)}
            >
              <Icon aria-hidden />
              {name}
            </button>
          );
        })}
        <button aria-pressed={erasing} onClick={() => tools.setState({ erasing: !erasing })}>
          <Eraser aria-hidden />
          Eraser
        </button>
      </div>
      <div className="pen-colours" role="group" aria-label="Colours">
        {Object.entries(COLOURS).map(([name, value]) => (
          <button
            key={name}
            aria-label={name}
            title={name}
            aria-pressed={value === colour}
            style={{ background: value }}
            onClick={() => tools.setState({ colour: value, erasing: false })}
          />
        ))}
        <input
          type="color"
          aria-label="Any colour"
          title="Any colour"
          value={colour}
          onChange={({ target }) => tools.setState({ colour: target.value, erasing: false })}
        />
      </div>
      <Slider parameter={SIZE} value={size} onChange={(to) => tools.setState({ size: to })} />
      <Check
        label="Stay inside the lines"
        hint="A stroke inks only the zone that it starts in."
        checked={insideLines}
        onChange={(checked) => tools.setState({ insideLines: checked })}
      />
    </Section>
  );
}
