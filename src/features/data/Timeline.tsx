import { Pause, Play } from 'lucide-react';
import { memo } from 'react';
import { useFeature, useMappings, useScene, useStore } from '../../core';
import type { Column } from '../../formats/table/columns';
import { rowName } from '../../scene/data/rowName';
import { findColumn, rowCount, type Data } from '../../scene/data/schema';
import { lineColor, mappedColumns } from '../../ui/legend/legendText';
import { createDataPlayer } from './player';
import { tracePath } from './trace';

const Trace = memo(function Trace({ column, color }: { column: Column; color: string }) {
  return <path d={tracePath(column)} stroke={color} />;
});

/** The mapped columns over the rows, with the playhead. Dragging across it scrubs. */
export function Timeline({ data }: { data: Data }) {
  const player = useFeature(createDataPlayer);
  const mappings = useScene(({ scene }) => scene.mappings);
  const { playing } = useStore(player);
  const count = rowCount(data);
  const row = useMappings((live) => Math.min(live.row, count - 1));
  const place = `Row ${row + 1} of ${count}`;
  const name = data.label === undefined ? '' : rowName(data, row);

  return (
    <div className="section">
      <div className="row">
        <button className="primary data-play" onClick={playing ? player.pause : player.play}>
          {playing ? <Pause aria-hidden /> : <Play aria-hidden />}
          {playing ? 'Pause' : 'Play rows'}
        </button>
        <strong className="grow clipped">{name}</strong>
        <span className="quiet">{place}</span>
      </div>
      <div className="timeline" style={{ '--rows': count } as React.CSSProperties}>
        <svg viewBox="0 -0.08 1 1.16" preserveAspectRatio="none" aria-hidden>
          {mappedColumns(mappings).map((key) => {
            const column = findColumn(data, key);
            return column && <Trace key={key} column={column} color={lineColor(mappings, key)} />;
          })}
        </svg>
        <div className="playhead" style={{ left: `${(100 * (row + 0.5)) / count}%` }} />
        <input
          type="range"
          aria-label="Playhead"
          aria-valuetext={name ? `${name}, ${place}` : place}
          min={0}
          max={count - 1}
          value={row}
          onChange={(event) => player.scrub(event.target.valueAsNumber)}
        />
      </div>
    </div>
  );
}
