export function Charts() {
  return <div />;
}
