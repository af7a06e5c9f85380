export function MarkerPanel() {
  return null;
}
