import { Download } from 'lucide-react';
import { useBody, useCore, usePlate } from '../../core';
import { allEdges, EDGE_CONDITIONS, SIDES } from '../../plate/plate';
import { Choice, SceneSliders, Section } from '../controls';
import { BodyChoice, BodyControls, LevelMatching } from './BodyControls';
import { MaterialSection } from './MaterialSection';
import './layer.css';

function ExportSection() {
  const core = useCore();
  const run = (name: 'exportModes' | 'exportImpulseResponse') => () =>
    core.notices.attempt('export', 'Nothing was exported.', async () =>
      (await import('./exportLayer'))[name](core),
    );
  return (
    <Section title="Export">
      <div className="row">
        <button title="Frequency, decay and gain of each mode" onClick={run('exportModes')}>
          <Download /> Modes, CSV
        </button>
        <button
          title="The impulse response at the last strike’s point, for a convolution reverb"
          onClick={run('exportImpulseResponse')}
        >
          <Download /> Response, WAV
        </button>
      </div>
    </Section>
  );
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

function SolverChoice() {
  const { editPlate } = useCore().scene;
  return (
    <Choice
      label="Solver"
      options={[
        ['ritz', 'Ritz: the true modes'],
        ['warburton', 'Warburton: the paper’s'],
      ]}
      value={usePlate().solver}
      onChange={(solver) => editPlate((plate) => (plate.solver = solver))}
    />
  );
}

function PlateSections() {
  return (
    <>
      <MaterialSection />
      <Section title="Size">
        <SceneSliders under="plate" names={['length', 'width', 'thickness']} />
      </Section>
      <EdgeSection />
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
