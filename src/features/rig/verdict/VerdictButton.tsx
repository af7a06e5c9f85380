import { useCore } from '../../../core';
import { useVerdict } from './useVerdict';

/** The verdict in the header. It leads to Rig, which says more. */
export function VerdictButton() {
  const { view } = useCore();
  const { lamp, title, advice } = useVerdict();
  return (
    <button className="verdict" title={advice} onClick={() => view.show('rig')}>
      <span className={lamp}>{title}</span>
    </button>
  );
}
