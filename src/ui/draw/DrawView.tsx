export default function DrawView() {
  return null;
}
