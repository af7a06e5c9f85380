// Why JACK gives no sound, each time with what to do about it.

import { HostTrouble } from '../trouble';

const JACKD = '“jackd -d alsa -d hw:CARD -r 48000 -p 64 -n 2”';
const ON_PIPEWIRE = 'on PipeWire, install pipewire-jack and start “pw-jack altar --jack”';

export const TROUBLE = {
  notLinux: () =>
    new HostTrouble('--jack works only on Linux', 'Start “altar” without it, to use the browser.'),
  noBindings: (cause: string) =>
    new HostTrouble(
      `the package koffi, through which Node.js calls JACK, did not load (${cause})`,
      'Install it with “npm install --include=optional”, or start “altar” without --jack.',
    ),
  noLibrary: () =>
    new HostTrouble(
      'JACK is not installed',
      `Install it with “sudo apt install jackd2”, and start it with ${JACKD}. Or, ${ON_PIPEWIRE}.`,
    ),
  noServer: () =>
    new HostTrouble(
      'no JACK server is running',
      `Start one with ${JACKD}, from the package jackd2. Or, ${ON_PIPEWIRE}.`,
    ),
  nameTaken: (name: string) =>
    new HostTrouble(`another JACK client is called “${name}”`, 'Stop the other “altar”.'),
  wrongRate: (given: number, wanted: number) =>
    new HostTrouble(
      `JACK runs at ${given} Hz, but tables, measurements and studies need ${wanted} Hz`,
      `Start jackd with “-r ${wanted}”, or run “pw-metadata -n settings 0 clock.force-rate ${wanted}”.`,
    ),
  serverGone: () =>
    new HostTrouble('the JACK server has stopped', 'The sound returns when it is started again.'),
  stalled: () =>
    new HostTrouble('JACK has stopped calling for sound', 'If this stays, check the sound card.'),
  crashed: (how: string) =>
    new HostTrouble(`the engine’s process ended (${how})`, 'It is being started again.'),
  taken: () =>
    new HostTrouble('another browser controls the table', 'This one takes over when that closes.'),
  refused: (why: string) =>
    new HostTrouble(`“altar” refused a message from the page (${why})`, 'Reload the page.'),
  noAltar: () =>
    new HostTrouble('“altar --jack” does not answer', 'Start it again, or reload the page.'),
};
