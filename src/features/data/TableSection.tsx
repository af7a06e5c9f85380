import { Download, FolderOpen, Trash2 } from 'lucide-react';
import { useCore, useFeature, useScene } from '../../core';
import { isNumeric, TABLE_LIMITS, type Column } from '../../formats/table/columns';
import { DATA_SPEED, rowCount, type Data } from '../../scene/data/schema';
import { dataMapScene } from '../../scene/examples/dataMap';
import { daylightScene } from '../../scene/examples/daylight';
import { Check, Choice, counted, FileButton, IconButton, Section, Slider } from '../../ui/controls';
import { createDataEdits, exportCsv } from './edits';
import { createDataPlayer } from './player';
import { ReadingRemarks } from './ReadingRemarks';

const LAYOUTS = [
  ['time', 'Play over time'],
  ['grid', 'Zones in a grid'],
  ['map', 'Zones at x and y'],
] as const;

function Rows({ data }: { data: Data }) {
  const { editData, sharePlate } = useFeature(createDataEdits);
  const numeric = data.columns.filter(isNumeric);
  const placed = useScene(({ scene }) => scene.zones.filter(({ row }) => row !== undefined).length);
  const unplaced = data.layout === 'time' ? 0 : rowCount(data) - placed;

  function columnChoice(label: string, key: 'x' | 'y' | 'label' | 'color', columns: Column[]) {
    const names = columns.map(({ name }) => name);
    const value = names.find((name) => name === data[key]) ?? '';
    const none = value === '' || key === 'label' ? [['', 'None'] as const] : [];
    const choose = (name: string) => editData({ [key]: name || undefined });
    return <Choice label={label} options={[...none, ...names]} value={value} onChange={choose} />;
  }

  return (
    <Section title="Rows">
      <Choice
        label="Layout"
        options={LAYOUTS}
        value={data.layout}
        onChange={(layout) => editData({ layout })}
      />
      {data.layout === 'map' && columnChoice('x', 'x', numeric)}
      {data.layout === 'map' && columnChoice('y', 'y', numeric)}
      {columnChoice('Named by', 'label', data.columns)}
      {data.layout !== 'time' && columnChoice('Coloured by', 'color', numeric)}
      {unplaced > 0 && <p className="note warning">{counted(unplaced, 'row')} without a zone.</p>}
      <Slider parameter={DATA_SPEED} value={data.speed} onChange={(speed) => editData({ speed })} />
      <Check label="Loop" checked={data.loop} onChange={(loop) => editData({ loop })} />
      <Check
        label="Strike each row"
        hint="Turn this off to hear the data only through your own taps."
        checked={data.strike}
        onChange={(strike) => editData({ strike })}
      />
      {placed > 0 && <button onClick={sharePlate}>Give all rows the selected zone’s plate</button>}
    </Section>
  );
}

export function TableSection() {
  const core = useCore();
  const edits = useFeature(createDataEdits);
  const player = useFeature(createDataPlayer);
  const data = useScene(({ scene }) => scene.data);
  const save = (table: Data) =>
    void core.notices.attempt('data', 'The table was not exported.', () => exportCsv(table));
  const buttons = data && (
    <>
      <IconButton icon={Download} label="Export the table as CSV" onClick={() => save(data)} />
      <IconButton icon={Trash2} label="Remove the table" onClick={edits.removeData} />
    </>
  );
  return (
    <>
      <Section title="Data" extra={buttons}>
        {data && <p className="bold">{data.name}</p>}
        <p className="note">
          {data
            ? `${counted(rowCount(data), 'row')}, ${counted(data.columns.length, 'column')}`
            : `Hear a spreadsheet: play its rows over time, or lay them out and tap them. Open or drop a CSV file, or any text file with a table in it, of up to ${TABLE_LIMITS.bytes / 2 ** 20} MB.`}
        </p>
        <FileButton accept="" open={edits.importTable}>
          <FolderOpen aria-hidden /> Open CSV
        </FileButton>
        <ReadingRemarks />
      </Section>
      {data && <Rows data={data} />}
      <Section title="Examples">
        <button onClick={() => (core.scene.open(daylightScene()), player.play())}>
          Play a year of daylight
        </button>
        <button onClick={() => core.scene.open(dataMapScene())}>Tap the planets</button>
      </Section>
    </>
  );
}
