import './controls.css';

export * from './DevicePanel';
export * from './LevelMeter';
export * from './ListBox';
export * from './Slider';
export * from './Tabs';
export * from './TypedField';
export * from './fields';
export * from './keys';
export * from './text';
export * from './useMeters';
