import { Download } from 'lucide-react';
import { useCore } from '../../core';

const EXPORTS = {
  exportModes: ['Modes, CSV', 'Frequency, decay and gain of each mode'],
  exportImpulseResponse: [
    'Response, WAV',
    'The impulse response at the last strike’s point, for a convolution reverb',
  ],
  exportOutline: ['Outline, SVG', 'The outline and its holes in millimetres, for a cutter'],
};

export function ExportButton({ job, label }: { job: keyof typeof EXPORTS; label?: string }) {
  const core = useCore();
  const [usualLabel, title] = EXPORTS[job];
  const run = () =>
    core.notices.attempt('export', 'Nothing was exported.', async () =>
      (await import('./exportLayer'))[job](core),
    );
  return (
    <button title={title} onClick={run}>
      <Download aria-hidden /> {label ?? usualLabel}
    </button>
  );
}
