import { useEffect, useRef, type Ref } from 'react';
import { useFeature, useStore } from '../../../core';
import type { Constant, FittedPeak, MaterialFit } from '../../../fit/material/result';
import { formatNumber, formatWithUnit } from '../../../formats/parameter';
import { MATERIAL_PARAMETERS, PLATE_PARAMETERS, YOUNGS_MODULUS } from '../../../scene/parameters';
import { Alert, Headings, Section, Select } from '../../../ui/controls';
import { createMaterialForm } from './form';

const valueOf = ({ symbol, value }: Constant) =>
  symbol === 'ν' ? value.toFixed(2) : formatWithUnit(YOUNGS_MODULUS, value);

function deviationOf({ symbol, deviation, determined }: Constant): string {
  if (!determined) return 'a guess';
  if (deviation === undefined) return 'unchecked';
  const shown = (value: number) => Number(value.toPrecision(1));
  return symbol === 'ν' ? `± ${shown(deviation)}` : `± ${shown(100 * deviation)} %`;
}

const signed = (value: number) => (value > 0 ? `+${value}` : `${value}`.replace('-', '−'));

function PeakRow({
  peak,
  decays,
  numbered,
}: {
  peak: FittedPeak;
  decays: boolean;
  numbered: boolean;
}) {
  const { frequency, t60, mode, fitted } = peak;
  return (
    <tr className={fitted && mode ? undefined : 'quiet'}>
      <th scope="row">{frequency.toFixed(1)}</th>
      {mode ? (
        <>
          <td>{numbered ? mode.rank + 1 : `(${mode.m}, ${mode.n})`}</td>
          <td>{mode.frequency.toFixed(1)}</td>
          <td>{signed(Math.round(mode.error))}</td>
        </>
      ) : (
        <td colSpan={3}>{fitted ? 'no mode of this plate' : 'not matched'}</td>
      )}
      {decays && <td>{t60 && formatNumber(t60)}</td>}
      {decays && <td>{mode && formatNumber(mode.t60)}</td>}
    </tr>
  );
}

function PeakTable({ plate, peaks, error }: MaterialFit) {
  const decays = peaks.some(({ t60 }) => t60);
  const numbered = plate.solver === 'mindlin';
  const headings = ['Measured Hz', numbered ? 'Mode' : '(m, n)', 'Model Hz', 'Cents'];
  const fitted = peaks.filter((peak) => peak.fitted);
  return (
    <>
      <p className="note">
        {fitted.filter(({ mode }) => mode).length} of {fitted.length} frequencies fit, with an RMS
        error of {error.toFixed(1)} cents.
        {fitted.length < peaks.length && ' Higher ones are only compared.'}
      </p>
      <table aria-label="Measured and model modes">
        <thead>
          <Headings names={decays ? [...headings, 'T60 s', 'Model T60 s'] : headings} />
        </thead>
        <tbody>
          {peaks.map((peak, i) => (
            <PeakRow key={i} peak={peak} decays={decays} numbered={numbered} />
          ))}
        </tbody>
      </table>
    </>
  );
}

function Findings({ fit, ref }: { fit: MaterialFit; ref: Ref<HTMLDListElement> }) {
  const form = useFeature(createMaterialForm);
  const { plate, constants, readings, remarks } = fit;
  const reading = useStore(form, (state) => state.reading);
  const { viscousDamping } = PLATE_PARAMETERS;
  const { metallicity } = MATERIAL_PARAMETERS;
  const figures = [
    ...constants.map((constant) => [constant.symbol, valueOf(constant), deviationOf(constant)]),
    [viscousDamping.label, formatWithUnit(viscousDamping, plate.viscousDamping)],
    [metallicity.label, formatWithUnit(metallicity, plate.material.metallicity)],
  ];
  return (
    <>
      <dl ref={ref}>
        {figures.map(([name, value, deviation]) => (
          <div key={name}>
            <dt className="quiet">{name}</dt>
            <dd>{value}</dd>
            {deviation && <dd className="note">{deviation}</dd>}
          </div>
        ))}
      </dl>
      {remarks.map(({ topic, text }) => (
        <p key={topic} className="note warning">
          {text}
        </p>
      ))}
      {readings.length > 1 && (
        <div className="row">
          <Select
            label="Constants that fit"
            options={readings.map(
              (one, i) => [`${i}`, one.map((c) => `${c.symbol} ${valueOf(c)}`).join(', ')] as const,
            )}
            value={`${reading}`}
            onChange={(chosen) => form.edit({ reading: Number(chosen) })}
          />
        </div>
      )}
    </>
  );
}

export function Result() {
  const form = useFeature(createMaterialForm);
  const { fit, problem, busy } = useStore(form);
  // In a narrow panel the result lies below the form, so a first fit is brought into view.
  const figures = useRef<HTMLDListElement>(null);
  const shown = useRef(fit);
  useEffect(() => {
    const typing = document.activeElement?.matches('textarea, input');
    if (!shown.current && !typing)
      figures.current?.scrollIntoView({ block: 'center', behavior: 'smooth' });
    shown.current = fit;
  }, [fit]);
  const extra = (
    <>
      <span role="status" className="note">
        {busy && 'Fitting…'}
      </span>
      <button disabled={!fit || busy} onClick={() => fit && form.adoptPlate(fit.plate)}>
        Use this plate
      </button>
    </>
  );
  return (
    <Section title="Its material" extra={extra}>
      {problem && <Alert>{problem}</Alert>}
      {!fit && !problem && (
        <p className="note">
          Measure and weigh a plate of any shape. Its frequencies then give its stiffness and
          damping, and so a model that you can resize.
        </p>
      )}
      {fit && (
        <div className="findings" role="group" aria-label="Fitted material" aria-busy={busy}>
          <Findings fit={fit} ref={figures} />
          <PeakTable {...fit} />
        </div>
      )}
    </Section>
  );
}
