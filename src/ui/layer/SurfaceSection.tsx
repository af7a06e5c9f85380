import type { ReactNode } from 'react';
import { useCore, useZone } from '../../core';
import { presetOf, SURFACE_KEYS, SURFACE_NAMES } from '../../scene/pen/schema';
import { SceneSliders, Section, Select } from '../controls';

/** The surface that a pen's stroke rubs on in the selected zone. `children` come first. */
export function SurfaceSection({ children }: { children?: ReactNode }) {
  const { scene } = useCore();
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
            scene.editZone((zone) => {
              if (choice === 'pen') delete zone.surface;
              else if (choice !== 'changed') zone.surface = choice;
            })
          }
        />
      </div>
      {surface && (
        <details>
          <summary>Texture</summary>
          <SceneSliders under="zone/surface" names={SURFACE_KEYS} />
        </details>
      )}
    </Section>
  );
}
