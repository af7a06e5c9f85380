// Carries out the commands that protocol.ts describes. One that does not fit is skipped.

import { Chain } from './chain';
import { setLimiting } from './dsp/limiting';
import { bounded, get } from './dsp/memory';
import {
  Command,
  MAX_CHANNELS,
  MAX_DELAY,
  MAX_MODES,
  MAX_STREAMS,
  MAX_VOICES,
} from './protocol/engine';
import { MIN_DELAY, PROBE_SOURCE, Setting } from './protocol/engine';

function whole(words: usize, index: i32, limit: i32): i32 {
  return <i32>bounded(get(words, index), 0, <f32>limit);
}

function applySetting(chain: Chain, setting: Setting, value: f32): void {
  if (setting == Setting.InputGain) chain.input.gain.target = bounded(value, 0, 1e6);
  else if (setting == Setting.GateThreshold) chain.input.gate.threshold = bounded(value, 0, 1);
  else if (setting == Setting.MasterGain) chain.output.master.target = bounded(value, 0, 1);
  else if (setting == Setting.Crossover) chain.output.crossover.tune(bounded(value, 20, 2000));
  else if (setting == Setting.Subtraction) chain.canceller.setSubtracting(value != 0);
  else if (setting == Setting.Tracking) chain.canceller.setTracking(value != 0);
  else if (setting == Setting.Adaptation) chain.canceller.adapting = value != 0;
  else if (setting == Setting.Shift) chain.input.shift.tune(bounded(value, 0, 1000));
  else if (setting == Setting.Guard) chain.input.guard.enable(value != 0);
  else if (setting == Setting.Limiting) setLimiting(value != 0);
  else if (setting == Setting.WorkBudget) chain.shedder.budget = bounded(value, 0, 1e9);
  else if (setting == Setting.ExtraDecay) chain.extraDecay = bounded(value, 0, 2000);
}

function route(chain: Chain, words: usize, size: i32): void {
  const inputs = whole(words, 0, MAX_CHANNELS);
  const lanes = whole(words, 1, MAX_CHANNELS);
  const outputs = whole(words, 2, MAX_CHANNELS);
  const gains = lanes * (inputs + outputs);
  if (size != 3 + gains + outputs) return;
  // A lane that comes back must not bring its old motion with it.
  if (lanes != chain.input.panning.targets) {
    for (let i = 0; i < MAX_VOICES; i++) chain.voices[i].stop();
  }
  chain.input.panning.load(inputs, lanes, words + 12);
  chain.output.panning.load(lanes, outputs, words + 12 + inputs * lanes * 4);
  for (let c = 0; c < outputs; c++)
    chain.output.crossover.assign(c, whole(words, 3 + gains + c, 2));
}

function applyCommand(chain: Chain, command: Command, words: usize, size: i32): void {
  const voice = whole(words, 0, MAX_VOICES - 1);
  if (command == Command.Set && size == 2) {
    applySetting(chain, whole(words, 0, 1000), get(words, 1));
  } else if (command == Command.Route) {
    route(chain, words, size);
  } else if (command == Command.Voice && size >= 3) {
    chain.aim(voice, words + 4, min((size - 3) / 4, MAX_MODES));
  } else if (command == Command.AntiResonators) {
    chain.input.antiResonators.load(words, size / 3);
  } else if (command == Command.Notches) {
    chain.notches.load(words, size / 3);
  } else if (command == Command.ResetVoice && size == 1) {
    chain.voices[voice].stop();
  } else if (command == Command.Strike && size >= 2 + MAX_CHANNELS) {
    chain.exciters.takeMallet().strike(voice, words + 4, min(size - 2 - MAX_CHANNELS, MAX_MODES));
  } else if (command == Command.Place && size == 1 + MAX_CHANNELS) {
    chain.exciters.place(whole(words, 0, PROBE_SOURCE), words + 4);
  } else if (command == Command.Link && size >= 2) {
    const touched = whole(words, 1, MAX_VOICES - 1);
    chain.exciters.link(whole(words, 0, PROBE_SOURCE), touched, words + 8, size - 2);
  } else if (command == Command.Pen) {
    chain.exciters.pens.apply(words, size);
  } else if (command == Command.Probe) {
    chain.exciters.probe.apply(words, size);
  } else if (command == Command.ResetPaths && size == MAX_STREAMS) {
    chain.canceller.forgetPaths();
    for (let s = 0; s < MAX_STREAMS; s++) {
      chain.canceller.streams[s].delay = max(whole(words, s, MAX_DELAY), MIN_DELAY);
    }
  } else if (command == Command.Path && size > 2) {
    const output = whole(words, 1, MAX_CHANNELS - 1);
    chain.canceller.paths.add(whole(words, 0, MAX_CHANNELS - 1), output, words + 8, size - 2);
  } else if (command == Command.Equaliser && size >= 1) {
    chain.output.equalisers[whole(words, 0, MAX_CHANNELS - 1)].load(words + 4, size - 1);
  }
}

export function applyBatch(chain: Chain, batch: usize, length: i32): void {
  for (let at = 0; at + 2 <= length;) {
    const size = whole(batch, at + 1, length);
    if (at + 2 + size > length) return;
    applyCommand(chain, whole(batch, at, 1000), batch + ((at + 2) << 2), size);
    at += 2 + size;
  }
}
