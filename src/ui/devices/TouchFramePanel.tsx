export function TouchFramePanel() {
  return null;
}
