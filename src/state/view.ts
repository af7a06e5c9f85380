import { create } from 'zustand';

export const VIEWS = {
  play: 'Plate',
  zones: 'Zones',
  learn: 'Learn',
  draw: 'Draw',
  contact: 'Contact',
  data: 'Data',
  study: 'Study',
  devices: 'Devices',
  rig: 'Rig',
};

export type View = keyof typeof VIEWS;

const viewInAddress = (): View => {
  const name = location.hash.slice(1);
  return Object.hasOwn(VIEWS, name) ? (name as View) : 'play';
};

/** The view lives in the address, so that a reload, a bookmark and the back button keep it. */
export const useView = create<{ view: View }>(() => ({ view: viewInAddress() }));

export function showView(view: View): void {
  useView.setState({ view });
  location.hash = view;
}

addEventListener('hashchange', () => useView.setState({ view: viewInAddress() }));
