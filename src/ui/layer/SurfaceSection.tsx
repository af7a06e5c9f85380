import type { ReactNode } from 'react';
import { presetOf, SURFACE_KEYS, SURFACE_NAMES } from '../../scene/pen/surfaces';
import { editZone, useZone } from '../../features/zones/edits';
import { Section, Select } from '../controls/fields';
import { SceneSlider } from '../controls/SceneSlider';

/** What strokes sound of in the selected zone. `children` come first. */
export function SurfaceSection({ children }: { children?: ReactNode }) {
  const { surface } = useZone();
  const changed = typeof surface === 'object';
  return (
    <Section title="Surface">
      <div className="row">
        {children}
        <Select
          label="Surface"
          options={[
            ['pen', 'as the pen'],
            ...SURFACE_NAMES,
            ...(changed ? [['changed', `${presetOf(surface)}, changed`] as const] : []),
          ]}
          value={changed ? 'changed' : (surface ?? 'pen')}
          onChange={(choice) =>
            editZone((zone) => {
              if (choice === 'pen') delete zone.surface;
              else if (choice !== 'changed') zone.surface = choice;
            })
          }
        />
      </div>
      {surface && (
        <details>
          <summary>Texture</summary>
          {SURFACE_KEYS.map((key) => (
            <SceneSlider key={key} address={`zone/surface/${key}`} />
          ))}
        </details>
      )}
    </Section>
  );
}
