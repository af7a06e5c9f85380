// A measurement or a study borrows the engine, so that nothing else sounds or changes meanwhile.

import { InputError } from '../formats/errors';
import type { Rig } from '../rig/rig';
import type { Scene } from '../scene/scene';
import { storeOf } from './store';

/** While there is one, strikes and pens are ignored, no mode is shed, and the rate is 48 kHz. */
interface Loan {
  /** Who has the engine. */
  borrower: 'measurement' | 'study';
  /** These play in place of the user's own, and are never saved. */
  rig?: Rig;
  scene?: Scene;
}

export type EngineLoan = ReturnType<typeof createLoan>;

export function createLoan() {
  const store = storeOf<Partial<Loan>>({});
  const borrower = () => store.getState().borrower;

  function checkFree(): void {
    if (borrower()) throw new InputError(`A ${borrower()} is running.`);
  }

  /** Throws if someone has the engine already. Once it is given back, the handle does nothing. */
  function borrow(loan: Loan) {
    checkFree();
    store.setState(loan, true);
    let held = true;
    return {
      play: (instead: Omit<Loan, 'borrower'>) => void (held && store.setState(instead)),
      giveBack(): void {
        if (held) store.setState({}, true);
        held = false;
      },
    };
  }

  return { ...store, borrower, checkFree, borrow };
}
