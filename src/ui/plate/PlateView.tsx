export function PlateView() {
  return <div />;
}
