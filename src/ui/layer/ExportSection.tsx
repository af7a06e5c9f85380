import { Download } from 'lucide-react';
import type { Core } from '../../core/core';
import { useCore } from '../../core/hooks';
import { Section } from '../controls/fields';

const run = (core: Core, name: 'exportModes' | 'exportImpulseResponse') =>
  core.notices.attempt('export', 'Nothing was exported.', async () =>
    (await import('./exportLayer'))[name](core),
  );

export function ExportSection() {
  const core = useCore();
  return (
    <Section title="Export">
      <div className="row">
        <button
          title="Frequency, decay and gain of each mode"
          onClick={() => run(core, 'exportModes')}
        >
          <Download /> Modes, CSV
        </button>
        <button
          title="The impulse response at the last strike’s point, for a convolution reverb"
          onClick={() => run(core, 'exportImpulseResponse')}
        >
          <Download /> Response, WAV
        </button>
      </div>
    </Section>
  );
}
