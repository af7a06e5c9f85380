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

interface Shown {
  view: View;
  /** Visitors see the table alone. `view` is then where the staff come back to. */
  performing: boolean;
}

function shownAt(name: string, behind: View): Shown {
  if (name === 'perform') return { view: behind, performing: true };
  return { view: Object.hasOwn(VIEWS, name) ? (name as View) : 'play', performing: false };
}

/** The view lives in the address, so that a reload, a bookmark and the back button keep it. */
export const useView = create<Shown>(() => shownAt(location.hash.slice(1), 'play'));

const show = (name: string) => useView.setState(({ view }) => shownAt(name, view));

export function showView(name: View | 'perform'): void {
  show(name);
  location.hash = name;
}

addEventListener('hashchange', () => show(location.hash.slice(1)));
