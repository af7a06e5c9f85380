import type { MeasuredMode } from '../../fit/measuredMode';

export const MaterialFitPanel = ({ modes }: { modes: MeasuredMode[] }) => <>{modes.length}</>;
