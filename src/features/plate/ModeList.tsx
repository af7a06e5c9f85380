import { Headphones } from 'lucide-react';
import { useId, useMemo, useState, type KeyboardEvent } from 'react';
import { useBody, useChosenRank, useCore, useFigure, usePlay, useSounding } from '../../core';
import { regionOf } from '../../plate/shape';
import {
  canSound,
  formatCents,
  formatFrequency,
  formatSeconds,
  modeName,
  noteName,
} from '../../ui/charts/modeText';
import { useIsNumbered, useNamedModes } from '../../ui/charts/namedModes';
import { ListBox } from '../../ui/controls';
import { clipPathOf } from '../../ui/plate/silhouette';
import { useEstimate } from './estimate';
import { ModeThumbnail } from './ModeThumbnail';
import './modeList.css';

const SILENT = 'Does not sound: under 8 Hz, over 21.6 kHz, or too damped to swing';

const PENDING = 'The exact modes are being computed.';

const ORDER_TITLES = {
  plate: '(m, n)',
  numbered: 'Number',
  bar: 'Partial',
  volume: '(l, m, n)',
  modes: 'Row',
};

function EstimateMark({ failure }: { failure?: string }) {
  return (
    <>
      <span className="note warning estimate-mark" title={PENDING}>
        Estimate
      </span>
      {failure === undefined ? (
        <span className="visually-hidden">. {PENDING}</span>
      ) : (
        <p className="note error estimate-failure">The solver has failed. {failure}</p>
      )}
    </>
  );
}

export function ModeList() {
  const { play } = useCore();
  const numbered = useIsNumbered();
  const kind = useBody()?.kind ?? (numbered ? 'numbered' : 'plate');
  const chosen = useChosenRank();
  const solo = usePlay((state) => state.solo);
  const [wanted, compare] = useState(false);
  const compared = wanted && kind === 'plate';
  const { marked, failure } = useEstimate();
  const markId = useId();
  return (
    <section className={marked ? 'modes estimated' : 'modes'} aria-label="Mode list">
      <div className="row modes-header">
        <h2>Modes</h2>
        <div id={markId} className="grow" aria-live="polite" aria-atomic>
          {marked && <EstimateMark failure={failure} />}
        </div>
        <button
          className="small"
          aria-label="All modes"
          title="Show and hear all modes again"
          disabled={chosen === undefined}
          onClick={() => play.chooseMode()}
        >
          All
        </button>
        <button
          className="small"
          aria-pressed={solo}
          title="Silence the other modes while one is chosen"
          onClick={() => play.setSolo(!solo)}
        >
          <Headphones /> Hear alone
        </button>
      </div>
      <div className="mode-columns modes-legend">
        {kind === 'plate' ? (
          <button
            className="small"
            aria-label="Δ¢: compare the solvers"
            aria-pressed={compared}
            title="Show how many cents Warburton’s frequency is from that of a true thin plate"
            onClick={() => compare(!compared)}
          >
            Δ¢
          </button>
        ) : (
          <span />
        )}
        {[ORDER_TITLES[kind], 'Frequency', compared ? 'Δ cents' : 'Note', 'T60'].map((title) => (
          <span key={title} aria-hidden>
            {title}
          </span>
        ))}
      </div>
      <ModeRows chosen={chosen} compared={compared} describedBy={markId} />
    </section>
  );
}

interface RowsProps {
  chosen?: number;
  compared: boolean;
  describedBy: string;
}

function ModeRows({ chosen, compared, describedBy }: RowsProps) {
  const { play } = useCore();
  const errors = useSounding(({ model }) => (compared ? model.solverErrors() : undefined));
  const plateModes = useNamedModes();
  const { modes } = plateModes;
  const { length, width, outline, holes } = useFigure();
  const clipPath = useMemo(
    () => (outline || holes ? clipPathOf(regionOf({ outline, holes })) : undefined),
    [outline, holes],
  );
  const choose = (rank: number) => play.chooseMode(modes[rank].key);

  function takeKey({ key }: KeyboardEvent) {
    if (key === 'Escape') play.chooseMode();
    if (key === 'Enter') choose(chosen ?? 0);
    return key === 'Enter';
  }

  function option(rank: number) {
    const mode = modes[rank];
    const note = errors ? formatCents(errors.get(mode.key)) : noteName(mode.frequency);
    const children = (
      <>
        <ModeThumbnail {...{ plateModes, rank, clipPath }} aspect={length / width} />
        <span>{modeName(mode)}</span>
        <span className="mode-frequency">{formatFrequency(mode.frequency)}</span>
        <span className="quiet">{note}</span>
        <span>{formatSeconds(mode.t60)}</span>
      </>
    );
    if (canSound(mode)) return { children, className: 'mode-columns mode-row' };
    return { children, className: 'mode-columns mode-row quiet', title: SILENT };
  }

  return (
    <ListBox
      label="Modes"
      describedBy={describedBy}
      className="modes-list"
      count={modes.length}
      chosen={chosen}
      choose={choose}
      takeKey={takeKey}
      option={option}
    />
  );
}
