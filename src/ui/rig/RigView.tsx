import { CalibrationPanel } from '../calibration/CalibrationPanel';
import { LoopPanel } from '../loop/LoopPanel';

export default function RigView() {
  return (
    <>
      <CalibrationPanel />
      <LoopPanel />
    </>
  );
}
