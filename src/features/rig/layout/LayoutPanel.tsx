import { useChannelProblems, useCore, useRig } from '../../../core';
import { isPlain } from '../../../host/format';
import { SIZE_PARAMETERS } from '../../../rig/layout';
import { RIG_PRESETS } from '../../../rig/presets';
import { RigSlider, Section, Slider } from '../../../ui/controls';
import { useEditor } from '../editor';
import { matchingPreset, PRESET_NAMES } from '../edits';
import { RigDrawing, SelectionBar } from './RigDrawing';
import { SoundCardSection } from './SoundCardSection';
import { TransducerList } from './TransducerList';

function TableSection() {
  const { edit, endGesture } = useCore().rig;
  const editor = useEditor();
  const size = useRig(({ rig }) => rig.size);
  const current = useRig(({ rig }) => matchingPreset(rig));
  return (
    <>
      <Section title="Preset">
        {PRESET_NAMES.map((name) => (
          <button
            key={name}
            className="preset"
            aria-pressed={name === current}
            onClick={() => (editor.select(undefined), editor.applyPreset(name))}
          >
            {RIG_PRESETS[name].name}
          </button>
        ))}
      </Section>
      <Section title="Surface">
        <div onPointerUp={endGesture} onBlur={endGesture}>
          {(['length', 'width'] as const).map((side) => (
            <Slider
              key={side}
              parameter={SIZE_PARAMETERS[side]}
              value={size[side]}
              onChange={(to) => edit((rig) => (rig.size[side] = to), side)}
            />
          ))}
        </div>
      </Section>
    </>
  );
}

function Offer(props: { text: string; action: string; onClick(): void }) {
  return (
    <div className="rig-offer panel row">
      <p className="grow">{props.text}</p>
      <button className="primary" onClick={props.onClick}>
        {props.action}
      </button>
    </div>
  );
}

/** What stands in the way, or else the virtual table for those who have no real one. */
function NextStep() {
  const editor = useEditor();
  const rig = useRig((state) => state.rig);
  const problems = useChannelProblems();
  if (problems.length > 0) {
    return (
      <div className="rig-problems panel" role="alert">
        {problems.map((problem) => (
          <p key={problem} className="note error">
            {problem}
          </p>
        ))}
      </div>
    );
  }
  if (isPlain(rig)) {
    return (
      <Offer
        text="No table at hand? Simulate the paper’s, with its six piezos, five exciters and all their feedback."
        action="Try the virtual table"
        onClick={() => editor.applyPreset('paper', 'virtual')}
      />
    );
  }
  return null;
}

export function LayoutPanel() {
  return (
    <div className="rig-layout panes">
      <div className="rig-side scrolls panel">
        <TableSection />
        <SoundCardSection />
        <Section title="Levels">
          <RigSlider name="inputGain" />
          <RigSlider name="gateThreshold" />
          <RigSlider name="crossover" />
        </Section>
      </div>
      <div className="column">
        <NextStep />
        <div className="rig-board panel">
          <RigDrawing />
          <SelectionBar />
        </div>
      </div>
      <div className="rig-side scrolls panel">
        <TransducerList kind="pickup" />
        <TransducerList kind="microphone" />
        <TransducerList kind="exciter" />
        <TransducerList kind="loudspeaker" />
      </div>
    </div>
  );
}
