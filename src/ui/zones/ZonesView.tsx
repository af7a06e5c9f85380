export default function ZonesView() {
  return null;
}
