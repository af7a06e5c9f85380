import { useBody, useCore, usePlate } from '../../core';
import { clamp } from '../../dsp/math';
import { allEdges, EDGE_CONDITIONS, SIDES } from '../../plate/plate';
import { isShaped } from '../../plate/shape';
import { selected } from '../../scene/controls';
import { PLATE_PARAMETERS } from '../../scene/parameters';
import { Choice, SceneSliders, Section, Slider } from '../controls';
import { BodyChoice, BodyControls, LevelMatching } from './BodyControls';
import { ExportButton } from './ExportButton';
import { MaterialSection } from './MaterialSection';
import { FollowsZone } from './OwnShape';
import './layer.css';

function ExportSection() {
  const isPlate = useBody() === undefined;
  return (
    <Section title="Export">
      <div className="row wrap">
        <ExportButton job="exportModes" />
        <ExportButton job="exportImpulseResponse" />
        {isPlate && <ExportButton job="exportOutline" />}
      </div>
    </Section>
  );
}

function RimSection() {
  const { editPlate } = useCore().scene;
  const { rim = 'free' } = usePlate();
  const buttons = EDGE_CONDITIONS.map((condition) => (
    <button
      key={condition}
      className="small"
      aria-label={`Rim ${condition}`}
      aria-pressed={rim === condition}
      onClick={() => editPlate((plate) => (plate.rim = condition))}
    >
      {condition}
    </button>
  ));
  return <Section title="Rim" extra={buttons} />;
}

function EdgeSection() {
  const { editPlate } = useCore().scene;
  const { edges } = usePlate();
  const shortcuts = EDGE_CONDITIONS.map((condition) => (
    <button
      key={condition}
      className="small"
      aria-label={`All edges ${condition}`}
      aria-pressed={SIDES.every((side) => edges[side] === condition)}
      onClick={() => editPlate((plate) => (plate.edges = allEdges(condition)))}
    >
      {condition}
    </button>
  ));
  return (
    <Section title="Edges" extra={shortcuts}>
      <div className="field-pairs">
        {SIDES.map((side) => (
          <Choice
            key={side}
            label={side[0].toUpperCase() + side.slice(1)}
            options={EDGE_CONDITIONS}
            value={edges[side]}
            onChange={(condition) => editPlate((plate) => (plate.edges[side] = condition))}
          />
        ))}
      </div>
    </Section>
  );
}

const SOLVER_NAMES = [
  ['mindlin', 'Any shape and thickness'],
  ['ritz', 'Thin rectangle: Ritz'],
  ['warburton', 'Thin rectangle: the paper’s'],
] as const;

function SolverChoice() {
  const { editPlate } = useCore().scene;
  const plate = usePlate();
  return (
    <Choice
      label="Solver"
      options={SOLVER_NAMES.filter(([solver]) => solver === 'mindlin' || !isShaped(plate))}
      value={plate.solver}
      onChange={(solver) => editPlate((plate) => (plate.solver = solver))}
    />
  );
}

const SCALE = {
  ...PLATE_PARAMETERS.length,
  label: 'Overall',
  hint: 'The longer side. The other follows, so that a disc stays round.',
};

function ScaleSlider() {
  const { scene } = useCore();
  const { length, width } = usePlate();
  const longer = Math.max(length, width);
  const scale = (to: number) =>
    scene.edit((draft) => {
      const { plate } = selected(draft, scene.getState().selection);
      plate.length = clamp((length / longer) * to, ...SCALE.limits);
      plate.width = clamp((width / longer) * to, ...SCALE.limits);
    }, 'scale');
  return <Slider parameter={SCALE} value={longer} onChange={scale} />;
}

function PlateSections() {
  const hasOutline = usePlate().outline !== undefined;
  return (
    <>
      <MaterialSection />
      <Section title="Size">
        <FollowsZone />
        {hasOutline && <ScaleSlider />}
        <SceneSliders under="plate" names={['length', 'width', 'thickness']} />
      </Section>
      {hasOutline ? <RimSection /> : <EdgeSection />}
      <Section title="Ring" extra={<LevelMatching />}>
        <SceneSliders under="plate" names={['viscousDamping', 'modeCount']} />
        <SolverChoice />
      </Section>
    </>
  );
}

export function PlateControls() {
  const body = useBody();
  return (
    <>
      <BodyChoice />
      {body ? <BodyControls body={body} /> : <PlateSections />}
      <ExportSection />
    </>
  );
}
