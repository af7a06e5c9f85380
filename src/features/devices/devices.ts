import type { Device } from '../../core';
import { markersDevice } from './markers';
import { midiDevice } from './midi';
import { oscDevice } from './osc';
import { touchFrameDevice } from './touchFrame';

/** To add a device, give it a folder here and a place in this list. */
export const DEVICES: Device[] = [touchFrameDevice, midiDevice, oscDevice, markersDevice];
