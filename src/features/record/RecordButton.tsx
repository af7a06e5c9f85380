import { Circle, Square } from 'lucide-react';
import { useFeature, useStore } from '../../core';
import { createRecording } from './recording';

export function RecordButton() {
  const recording = useFeature(createRecording);
  const { on, seconds } = useStore(recording);
  const clock = `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, '0')}`;
  return (
    <button
      className={on ? 'record on' : 'record'}
      aria-label={on ? 'Stop recording' : 'Record'}
      title="Record the output to a WAV file"
      onClick={recording.toggle}
    >
      {on ? <Square aria-hidden /> : <Circle aria-hidden />}
      {on ? clock : 'Record'}
    </button>
  );
}
