import { useCore, useStore } from '../../../core';
import { decibels } from '../../../formats/parameter';
import { Check, Choice, Section, Slider } from '../../../ui/controls';

const ROUND_TRIPS = [
  ['browser', 'A browser’s, 60–75 ms'],
  ['paper', 'The paper’s, 3.7 ms'],
] as const;

const AMPLIFIER = decibels(
  'Amplifier',
  'Turns the exciters up behind the app’s back, as a visitor might.',
  0,
  30,
);

/** What the virtual table is wired to, and what visitors do to it. */
export function TableControls() {
  const { virtualTable } = useCore();
  const { roundTrip, amplifier, palm } = useStore(virtualTable);
  return (
    <Section title="Virtual table">
      <Choice
        label="Round trip"
        options={ROUND_TRIPS}
        value={roundTrip}
        onChange={virtualTable.setRoundTrip}
      />
      <Slider
        parameter={AMPLIFIER}
        value={amplifier}
        onChange={(to) => virtualTable.setState({ amplifier: to })}
      />
      <Check
        label="Palm on the table"
        hint="A resting hand adds mass and damping, so the table no longer matches its calibration."
        checked={palm}
        onChange={(down) => virtualTable.setState({ palm: down })}
      />
    </Section>
  );
}
