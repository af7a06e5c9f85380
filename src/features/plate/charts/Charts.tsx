import { Maximize2, Minimize2 } from 'lucide-react';
import { useId, useState, type FocusEvent, type KeyboardEvent } from 'react';
import { useBody } from '../../../core/hooks';
import { Tabs } from '../../../ui/controls/Tabs';
import { decayFigure } from './decayFigure';
import { gainFigure } from './gainFigure';
import { ModeChart, type Chart } from './ModeChart';
import { radiationFigure } from './radiationFigure';
import { waterfallFigure } from './waterfallFigure';
import './charts.css';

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
    followsExcitation: false,
  },
  gain: {
    label: 'Gain of each mode at the excitation point, against frequency',
    figure: gainFigure,
    followsExcitation: true,
  },
  radiation: {
    label: 'Radiation efficiency of each mode, against frequency',
    figure: radiationFigure,
    followsExcitation: false,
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
      className="charts"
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
