import { Headphones } from 'lucide-react';
import { useEffect, useId, useRef, useState, type CSSProperties, type KeyboardEvent } from 'react';
import {
  useBody,
  useChosenRank,
  useCore,
  useFigure,
  useModes,
  usePlay,
  useSounding,
} from '../../core';
import { clamp } from '../../dsp/math';
import {
  canSound,
  formatCents,
  formatFrequency,
  formatSeconds,
  modeName,
  noteName,
} from '../../ui/charts/modeText';
import { useVisibleRows } from '../../ui/controls';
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
  const id = useId();
  const plateModes = useModes();
  const { modes } = plateModes;
  const { length, width } = useFigure();
  const list = useRef<HTMLDivElement>(null);
  const { rows, perPage } = useVisibleRows(list, modes.length);
  // The chosen row always exists: screen readers point at it, and it gives the place to scroll to.
  const ranks = chosen === undefined || rows.includes(chosen) ? rows : [...rows, chosen];

  useEffect(() => {
    const element = list.current;
    const row = element?.querySelector<HTMLElement>('[aria-selected=true]');
    if (!element || !row) return;
    // `scrollIntoView` would scroll the page too.
    const least = row.offsetTop + row.offsetHeight - element.clientHeight;
    element.scrollTop = clamp(element.scrollTop, least, row.offsetTop);
  }, [chosen]);

  function onKeyDown(event: KeyboardEvent) {
    const from = chosen ?? -1;
    const rank = {
      ArrowDown: from + 1,
      ArrowUp: from - 1,
      PageDown: from + perPage,
      PageUp: from - perPage,
      Home: 0,
      End: modes.length - 1,
      Enter: from,
    }[event.key];
    if (event.key === 'Escape') play.chooseMode();
    if (rank === undefined) return;
    event.preventDefault();
    play.chooseMode(modes[clamp(rank, 0, modes.length - 1)].key);
  }

  return (
    <div
      ref={list}
      className="modes-list"
      role="listbox"
      aria-label="Modes"
      aria-activedescendant={chosen === undefined ? undefined : `${id}-${chosen}`}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      <div style={{ '--count': modes.length } as CSSProperties}>
        {ranks.map((rank) => {
          const mode = modes[rank];
          const note = errors ? formatCents(errors.get(mode.key)) : noteName(mode.frequency);
          const sounds = canSound(mode);
          return (
            <div
              key={rank}
              id={`${id}-${rank}`}
              className={`mode-columns mode-row${sounds ? '' : ' silent'}`}
              style={{ '--rank': rank } as CSSProperties}
              role="option"
              aria-selected={rank === chosen}
              aria-posinset={rank + 1}
              aria-setsize={modes.length}
              title={sounds ? undefined : SILENT}
              onClick={() => play.chooseMode(mode.key)}
            >
              <ModeThumbnail plateModes={plateModes} rank={rank} aspect={length / width} />
              <span>{modeName(mode)}</span>
              <span>{formatFrequency(mode.frequency)}</span>
              <span className="quiet">{note}</span>
              <span>{formatSeconds(mode.t60)}</span>
            </div>
          );
        })}
      </div>
    </div>
  );
}
