export function OscPanel() {
  return null;
}
