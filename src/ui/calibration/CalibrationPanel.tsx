export const CalibrationPanel = () => null;
