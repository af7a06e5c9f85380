import { expect, test } from 'vitest';
import { presetRig } from '../../../rig/rig';
import { portShortage } from '../../shortage';
import { allPortsOf } from '../wiring';
import { Patchbay } from './patchbay';

const card = (name, inputs, outputs) => ({
  inputs: Array.from({ length: inputs }, (_, c) => `${name}:capture_${c}`),
  outputs: Array.from({ length: outputs }, (_, c) => `${name}:playback_${c}`),
});
const [LAPTOP, USB, HDMI] = [card('Built-in', 2, 2), card('USB', 6, 8), card('HDMI', 0, 8)];

/** A server whose cards come and go. A connection goes with its port. */
function server(...cards) {
  const links = new Set<string>();
  const partners = (side, { physical = false } = {}) =>
    cards.filter((one) => !(physical && one.inSoftware)).flatMap((one) => one[side]);
  const client = {
    partners,
    connectionsOf: (side, channel) =>
      partners(side).filter((p) => links.has([side, channel, p].join())),
    patch(action, ...link) {
      links[action === 'connect' ? 'add' : 'delete'](link.join());
      return true;
    },
  };
  const plug = (...now) => {
    cards = now;
    for (const link of links)
      if (!partners(link.split(',')[0]).includes(link.split(',')[2])) links.delete(link);
  };
  return { client, plug };
}

function connected(patchbay, rig = patchbay.rig) {
  patchbay.rig = rig;
  const { inputs, outputs } = patchbay.update();
  return [...inputs.connected.flat(), ...outputs.connected.flat()];
}

const USB_FOR_PAPER = [...USB.inputs, ...USB.outputs.slice(0, 7)];

test('a table takes the one card that is large enough on both sides, and a laptop the first', () => {
  const patchbay = new Patchbay(server(LAPTOP, HDMI, USB).client);
  expect(connected(patchbay, presetRig('paper'))).toEqual(USB_FOR_PAPER);
  expect(connected(patchbay, presetRig('laptop'))).toEqual([...LAPTOP.inputs, ...LAPTOP.outputs]);
});

test('a table whose card is away never moves to the laptop’s, not even in a new process', () => {
  const { client, plug } = server(USB, LAPTOP);
  const first = new Patchbay(client);
  const onUsb = connected(first, presetRig('single'));
  expect(onUsb).toEqual([USB.inputs[0], USB.outputs[0]]);
  plug(LAPTOP);
  expect(connected(first)).toEqual([]);
  const second = new Patchbay(client, first.memory);
  expect(connected(second, presetRig('single'))).toEqual([]);
  plug(LAPTOP, USB);
  expect(connected(second)).toEqual(onUsb);
});

test('a card that is too small serves a table only if it is jackd’s own', () => {
  expect(connected(new Patchbay(server(LAPTOP).client), presetRig('paper'))).toEqual([]);
  const jackd = new Patchbay(server(card('system', 2, 2)).client);
  expect(connected(jackd, presetRig('paper'))).toHaveLength(4);
});

test('the rig’s own ports come first, and what is patched by hand stays', () => {
  const { client } = server(LAPTOP, USB);
  const patchbay = new Patchbay(client);
  const jackPorts = { inputs: [null, USB.inputs[4]], outputs: [''] };
  const rig = presetRig('laptop', { jackPorts });
  expect(connected(patchbay, rig)).toEqual([LAPTOP.inputs[0], USB.inputs[4], LAPTOP.outputs[1]]);
  client.patch('disconnect', 'inputs', 0, LAPTOP.inputs[0]);
  client.patch('connect', 'outputs', 0, USB.outputs[7]);
  expect(connected(patchbay)).toEqual([USB.inputs[4], USB.outputs[7], LAPTOP.outputs[1]]);
  const next = new Patchbay(server(LAPTOP, USB).client, patchbay.memory);
  expect(connected(next, rig)).toContain(USB.outputs[7]);
});

test('a card that was chosen by name gets every channel, however the rig grows', () => {
  // PipeWire offers what a card plays under the card's name too.
  const monitors = { inputs: ['Built-in:monitor_0'], outputs: [], inSoftware: true };
  const { client, plug } = server(USB, monitors, LAPTOP);
  const patchbay = new Patchbay(client);
  connected(patchbay, presetRig('single'));
  const jackPorts = allPortsOf('Built-in', patchbay.update());
  const onLaptop = [...LAPTOP.inputs, ...LAPTOP.outputs];
  expect(connected(patchbay, presetRig('paper', { jackPorts }))).toEqual(onLaptop);
  plug(USB);
  expect(connected(new Patchbay(client), patchbay.rig)).toEqual([]);
});

test('a client that is no card can be chosen too', () => {
  const table = { ...card('table', 1, 1), inSoftware: true };
  const patchbay = new Patchbay(server(USB, table).client);
  const jackPorts = allPortsOf('table', patchbay.update());
  expect(connected(patchbay, presetRig('paper', { jackPorts }))).toEqual([
    ...table.inputs,
    ...table.outputs,
  ]);
});

test.each([
  ['laptop', 'system', 0, /connected to inputs 1 and 2\./],
  ['laptop', 'system', 1, /^$/],
  ['single', 'system', 0, /connected to input 1\./],
  ['paper', 'system', 7, /connected to input 8\./],
  ['paper', 'virtual', 0, /^$/],
])('a %s rig on the %s card with %i inputs is told %s', (name, soundCard, inputs, words) => {
  const patchbay = new Patchbay(server(card('system', inputs, 8)).client);
  patchbay.rig = presetRig(name, { soundCard });
  expect(portShortage(patchbay.rig, patchbay.update()).join()).toMatch(words);
});
