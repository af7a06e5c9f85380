import { Download } from 'lucide-react';
import { attempt } from '../../core/notices';
import { Section } from '../controls/fields';

const run = (name: 'exportModes' | 'exportImpulseResponse') =>
  attempt('export', 'Nothing was exported.', async () => (await import('./exportLayer'))[name]());

export function ExportSection() {
  return (
    <Section title="Export">
      <div className="row">
        <button title="Frequency, decay and gain of each mode" onClick={() => run('exportModes')}>
          <Download /> Modes, CSV
        </button>
        <button
          title="The impulse response at the last strike’s point, for a convolution reverb"
          onClick={() => run('exportImpulseResponse')}
        >
          <Download /> Response, WAV
        </button>
      </div>
    </Section>
  );
}
