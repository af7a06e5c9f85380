import { useBody, useCore, usePlate } from '../../core/hooks';
import { allEdges, EDGE_CONDITIONS, SIDES } from '../../plate/plate';
import { Choice, Section } from '../controls/fields';
import { SceneSlider } from '../controls/Slider';
import { BodyChoice, BodyControls, LevelMatching } from './BodyControls';
import { ExportSection } from './ExportSection';
import { MaterialSection } from './MaterialSection';
import './layer.css';

function EdgeSection() {
  const core = useCore();
  const { edges } = usePlate();
  const shortcuts = EDGE_CONDITIONS.map((condition) => (
    <button
      key={condition}
      className="small"
      aria-label={`All edges ${condition}`}
      aria-pressed={SIDES.every((side) => edges[side] === condition)}
      onClick={() => core.scene.editPlate((plate) => (plate.edges = allEdges(condition)))}
    >
      {condition}
    </button>
  ));
  return (
    <Section title="Edges" extra={shortcuts}>
      <div className="edges">
        {SIDES.map((side) => (
          <Choice
            key={side}
            label={side[0].toUpperCase() + side.slice(1)}
            options={EDGE_CONDITIONS}
            value={edges[side]}
            onChange={(condition) =>
              core.scene.editPlate((plate) => (plate.edges[side] = condition))
            }
          />
        ))}
      </div>
    </Section>
  );
}

function SolverChoice() {
  const core = useCore();
  return (
    <Choice
      label="Solver"
      options={[
        ['ritz', 'Ritz: the true modes'],
        ['warburton', 'Warburton: the paper’s'],
      ]}
      value={usePlate().solver}
      onChange={(solver) => core.scene.editPlate((plate) => (plate.solver = solver))}
    />
  );
}

function PlateSections() {
  return (
    <>
      <MaterialSection />
      <Section title="Size">
        <SceneSlider address="plate/length" />
        <SceneSlider address="plate/width" />
        <SceneSlider address="plate/thickness" />
      </Section>
      <EdgeSection />
      <Section title="Ring" extra={<LevelMatching />}>
        <SceneSlider address="plate/viscousDamping" />
        <SceneSlider address="plate/modeCount" />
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
