import { Headphones } from 'lucide-react';
import { useState, type KeyboardEvent } from 'react';
import {
  useBody,
  useChosenRank,
  useCore,
  useFigure,
  useModes,
  usePlay,
  useSounding,
} from '../../core';
import {
  canSound,
  formatCents,
  formatFrequency,
  formatSeconds,
  modeName,
  noteName,
} from '../../ui/charts/modeText';
import { ListBox } from '../../ui/controls';
import { ModeThumbnail } from './ModeThumbnail';
import './modeList.css';

const SILENT = 'Does not sound: under 8 Hz, over 21.6 kHz, or too damped to swing';

const ORDER_TITLES = { plate: '(m, n)', bar: 'Partial', volume: '(l, m, n)', modes: 'Row' };

export function ModeList() {
  const { play } = useCore();
  const kind = useBody()?.kind ?? 'plate';
  const chosen = useChosenRank();
  const solo = usePlay((state) => state.solo);
  const [wanted, compare] = useState(false);
  const compared = wanted && kind === 'plate';
  return (
    <section className="modes" aria-label="Mode list">
      <div className="row modes-header">
        <h2 className="grow">Modes</h2>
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
            title="Show how many cents Warburton’s frequency is from the true one"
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
      <ModeRows chosen={chosen} compared={compared} />
    </section>
  );
}

function ModeRows({ chosen, compared }: { chosen?: number; compared: boolean }) {
  const { play } = useCore();
  const errors = useSounding(({ model }) => (compared ? model.solverErrors() : undefined));
  const plateModes = useModes();
  const { modes } = plateModes;
  const { length, width } = useFigure();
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
        <ModeThumbnail plateModes={plateModes} rank={rank} aspect={length / width} />
        <span>{modeName(mode)}</span>
        <span>{formatFrequency(mode.frequency)}</span>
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
      className="modes-list"
      count={modes.length}
      chosen={chosen}
      choose={choose}
      takeKey={takeKey}
      option={option}
    />
  );
}
