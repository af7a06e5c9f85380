import { useCore, usePlate } from '../../core';
import { MATERIAL_NAMES, type MaterialName } from '../../plate/materials';
import type { Plate } from '../../plate/plate';
import { MATERIAL_PARAMETERS } from '../../scene/parameters';
import { SceneSlider, SceneSliders, Section, Select } from '../controls';

const MAIN_CONSTANTS = ['youngsModulus', 'density', 'hardness', 'metallicity'];
const OTHER_CONSTANTS = Object.keys(MATERIAL_PARAMETERS).filter(
  (key) => !MAIN_CONSTANTS.includes(key),
);

interface MaterialSelectProps {
  label: string;
  material: Plate['material'];
  onChange(name: MaterialName): void;
}

function MaterialSelect({ label, material, onChange }: MaterialSelectProps) {
  const named = typeof material === 'string';
  return (
    <Select
      label={label}
      options={named ? MATERIAL_NAMES : ['custom' as const, ...MATERIAL_NAMES]}
      value={named ? material : 'custom'}
      onChange={(name) => name !== 'custom' && onChange(name)}
    />
  );
}

export function MaterialSection() {
  const { editPlate } = useCore().scene;
  const { material, blend } = usePlate();

  // Whoever picks a material expects to hear that material, not a blend that hides it.
  const chooseFirst = (name: MaterialName) =>
    editPlate((plate) => {
      plate.material = name;
      if (plate.blend) plate.blend.amount = 0;
    });
  const chooseSecond = (name: MaterialName) =>
    editPlate((plate) => (plate.blend = { amount: 0, ...plate.blend, material: name }));

  return (
    <Section title="Material">
      <div className="row">
        <MaterialSelect label="Material" material={material} onChange={chooseFirst} />
        <span className="quiet">into</span>
        <MaterialSelect
          label="Second material"
          material={blend?.material ?? 'brass'}
          onChange={chooseSecond}
        />
      </div>
      <SceneSlider address="plate/blend/amount" />
      <SceneSliders under="plate/material" names={MAIN_CONSTANTS} />
      <details>
        <summary>All constants</summary>
        <SceneSliders under="plate/material" names={OTHER_CONSTANTS} />
      </details>
    </Section>
  );
}
