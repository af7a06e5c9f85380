import { Maximize2, Minimize2 } from 'lucide-react';
import { useId, useMemo, useState, type FocusEvent, type KeyboardEvent } from 'react';
import { useBody, useChosenRank, useCore, usePlay, useScene } from '../../../core';
import { DEFAULT_EXCITATION } from '../../../scene/zones/zones';
import { useNamedModes } from '../../../ui/charts/namedModes';
import { themePalette } from '../../../ui/charts/palette';
import { Plot } from '../../../ui/charts/Plot';
import type { Figure } from '../../../ui/charts/plotter';
import { Tabs } from '../../../ui/controls';
import { decayFigure } from './decayFigure';
import { gainFigure } from './gainFigure';
import type { ChartInput } from './modeTraces';
import { radiationFigure } from './radiationFigure';
import { rangeFitter } from './ranges';
import { waterfallFigure } from './waterfallFigure';
import './charts.css';

interface Chart {
  label: string;
  figure(input: ChartInput): Figure;
  followsExcitation?: boolean;
}

/** One chart of the selected plate's modes. */
function ModeChart({ label, figure, followsExcitation }: Chart) {
  const { play } = useCore();
  const { modes, shapes, criticalFrequency } = useNamedModes();
  const chosen = useChosenRank();
  const position = usePlay(({ excitation }) => (followsExcitation ? excitation : undefined));
  const point = () => position && play.pointOnSelectedPlate(position);
  const x = useScene(() => point()?.[0] ?? DEFAULT_EXCITATION.x);
  const y = useScene(() => point()?.[1] ?? DEFAULT_EXCITATION.y);
  const [fit] = useState(rangeFitter);

  const { data, layout } = useMemo(() => {
    const excited = shapes.at(x, y);
    return figure({ modes, criticalFrequency, excited, chosen, palette: themePalette(), fit });
  }, [figure, modes, criticalFrequency, shapes, x, y, chosen, fit]);
  return (
    <Plot
      data={data}
      layout={layout}
      label={label}
      onPick={({ customdata }) => play.chooseMode(Number(customdata))}
    />
  );
}

const TABS = {
  decay: 'Damping',
  gain: 'Modal gains',
  radiation: 'Radiation',
  waterfall: 'Decay in 3D',
};

/** Only a plate has a model of its radiation. */
const { radiation, ...BODY_TABS } = TABS;

const CHARTS: Record<keyof typeof TABS, Chart> = {
  decay: {
    label: 'Decay rate and T60 against frequency, for each damping mechanism and in total',
    figure: decayFigure,
  },
  gain: {
    label: 'Gain of each mode at the excitation point, against frequency',
    figure: gainFigure,
    followsExcitation: true,
  },
  radiation: {
    label: 'Radiation efficiency of each mode, against frequency',
    figure: radiationFigure,
  },
  waterfall: {
    label: 'Level of each mode after a strike, relative to the loudest, against frequency and time',
    figure: waterfallFigure,
    followsExcitation: true,
  },
};

export default function Charts() {
  const id = useId();
  const [wanted, setTab] = useState<keyof typeof TABS>('decay');
  const tabs: Record<string, string> = useBody() ? BODY_TABS : TABS;
  const tab = wanted in tabs ? wanted : 'decay';
  const [enlarged, setEnlarged] = useState(false);
  const action = enlarged ? 'Shrink the charts' : 'Enlarge the charts';

  /** Focus must not wander unseen under the enlarged charts. */
  function shrinkOnLeaving({ currentTarget, relatedTarget }: FocusEvent<HTMLElement>) {
    if (enlarged && relatedTarget && !currentTarget.contains(relatedTarget))
      currentTarget.hidePopover();
  }

  /** The browser closes a popover on Escape. The page's own shortcuts should not act on it too. */
  function keepEscape(event: KeyboardEvent) {
    if (enlarged && event.key === 'Escape') event.stopPropagation();
  }

  // As a popover, the same element rises over the page, so the plot keeps its zoom and camera.
  return (
    <section
      id={id}
      className="panel headed charts"
      aria-label="Charts"
      popover="auto"
      onToggle={({ newState }) => setEnlarged(newState === 'open')}
      onBlur={shrinkOnLeaving}
      onKeyDown={keepEscape}
    >
      <div className="row charts-header">
        <Tabs label="Chart" tabs={tabs} value={tab} onChange={(id) => setTab(id as typeof tab)} />
        <button className="icon" popoverTarget={id} aria-label={action} title={action}>
          {enlarged ? <Minimize2 /> : <Maximize2 />}
        </button>
      </div>
      <div role="tabpanel" aria-label={TABS[tab]}>
        <ModeChart key={tab} {...CHARTS[tab]} />
      </div>
    </section>
  );
}
