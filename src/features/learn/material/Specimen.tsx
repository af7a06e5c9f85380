import { useCore, useFeature, useStore } from '../../../core';
import { inUnit, type Parameter } from '../../../formats/parameter';
import { EDGE_CONDITIONS, SIDES } from '../../../plate/plate';
import { MATERIAL_PARAMETERS, PLATE_PARAMETERS } from '../../../scene/parameters';
import { Check, Choice, NumberField, Section } from '../../../ui/controls';
import { presetOf } from '../../../ui/shape/presets';
import { ShapePicker, SvgButton } from '../../../ui/shape/ShapePicker';
import { createMaterialForm, volumeOf } from './form';

const grams = inUnit('log', 'g', 1e-3);
const MASS = grams('Mass', 'Give the mass or the density. The other follows.', 1e-6, 1e5);

const DIAMETER = { ...PLATE_PARAMETERS.length, label: 'Diameter' };

const GRAINS = [
  ['none', 'none: metal, glass, plastic'],
  ['length', 'along the length'],
  ['width', 'along the width'],
] as const;

function Quantity(props: { parameter: Parameter; value: number; onChange(value: number): void }) {
  const { label, unit } = props.parameter;
  return (
    <label className="quantity">
      <span>
        {label} <span className="unit">{unit}</span>
      </span>
      <NumberField {...props} />
    </label>
  );
}

export function Specimen() {
  const { scene } = useCore();
  const form = useFeature(createMaterialForm);
  const specimen = useStore(form, (state) => state.specimen);
  const parameters = { ...PLATE_PARAMETERS, ...MATERIAL_PARAMETERS };
  const quantity = (key: 'length' | 'width' | 'thickness' | 'density' | 'poisson') => (
    <Quantity
      parameter={parameters[key]}
      value={specimen[key]}
      onChange={(value) => form.editSpecimen({ [key]: value })}
    />
  );
  const isRound = ['disc', 'ring'].includes(presetOf(specimen) ?? '');
  const sources = (
    <>
      <button
        className="small"
        title="Takes the outline and size of the plate in the Plate view."
        onClick={() => form.reshape(scene.selected().plate)}
      >
        Copy shape
      </button>
      <SvgButton value={specimen} onChange={form.reshape} />
    </>
  );
  return (
    <Section title="The real plate" extra={sources}>
      <ShapePicker value={specimen} onChange={form.reshape} />
      <div className="quantities">
        {isRound ? (
          <Quantity
            parameter={DIAMETER}
            value={specimen.length}
            onChange={(length) => form.editSpecimen({ length, width: length })}
          />
        ) : (
          <>
            {quantity('length')}
            {quantity('width')}
          </>
        )}
        {quantity('thickness')}
        <Quantity
          parameter={MASS}
          value={specimen.density * volumeOf(specimen)}
          onChange={(mass) => form.edit({ mass })}
        />
        {quantity('density')}
        {quantity('poisson')}
      </div>
      <Check
        label="Fit Poisson’s ratio too"
        hint="Where the modes do not decide it, the typed value stays."
        checked={specimen.fitPoisson}
        onChange={(fitPoisson) => form.editSpecimen({ fitPoisson })}
      />
      <Choice label="Grain" options={GRAINS} value={specimen.grain} onChange={form.chooseGrain} />
      {specimen.outline ? (
        <Choice
          label="Rim"
          options={EDGE_CONDITIONS}
          value={specimen.rim ?? 'free'}
          onChange={(rim) => form.editSpecimen({ rim })}
        />
      ) : (
        <div className="field-pairs">
          {SIDES.map((side) => (
            <Choice
              key={side}
              label={side[0].toUpperCase() + side.slice(1)}
              options={EDGE_CONDITIONS}
              value={specimen.edges[side]}
              onChange={(edge) => form.editSpecimen({ edges: { ...specimen.edges, [side]: edge } })}
            />
          ))}
        </div>
      )}
    </Section>
  );
}
