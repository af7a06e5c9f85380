export default function StudyView() {
  return null;
}
