export function MidiPanel() {
  return null;
}
