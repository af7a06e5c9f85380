export function ModeList() {
  return <div />;
}
