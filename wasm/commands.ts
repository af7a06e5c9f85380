// Carries out the commands that protocol/wire.ts describes. One of the wrong size is skipped.

import { Chain } from './chain';
import { setLimiting } from './dsp/limiter';
import { bounded } from './dsp/memory';
import { Pen } from './exciters/pen/pens';
import { Probe } from './exciters/probe/probe';
import { Inbox } from './inbox';
import { Band, Command, MAX_CHANNELS, MAX_DELAY, MAX_STREAMS, MAX_VOICES } from './protocol/engine';
import { MAX_BLOCK, MIN_DELAY, PROBE_SOURCE, Setting } from './protocol/engine';
import { Wire } from './protocol/wire';

const LAST_VOICE = MAX_VOICES - 1;
const LAST_CHANNEL = MAX_CHANNELS - 1;
const LAST_PEN = PROBE_SOURCE - 1;

function applySetting(chain: Chain, setting: Setting, value: f32): void {
  if (setting == Setting.InputGain) chain.input.gain.target = bounded(value, 0, 1e6);
  else if (setting == Setting.GateThreshold) chain.input.gate.threshold = bounded(value, 0, 1);
  else if (setting == Setting.MasterGain) chain.output.master.target = bounded(value, 0, 1);
  else if (setting == Setting.Crossover) chain.output.crossover.tune(bounded(value, 20, 2000));
  else if (setting == Setting.Subtraction) chain.canceller.setSubtracting(value != 0);
  else if (setting == Setting.Tracking) chain.canceller.setTracking(value != 0);
  else if (setting == Setting.Adaptation) chain.canceller.setAdapting(value != 0);
  else if (setting == Setting.Shift) chain.input.shift.tune(bounded(value, 0, 1000));
  else if (setting == Setting.Guard) chain.input.guard.enable(value != 0);
  else if (setting == Setting.Limiting) setLimiting(value != 0);
  else if (setting == Setting.WorkBudget) chain.shedder.budget = bounded(value, 0, 1e9);
  else if (setting == Setting.ExtraDecay) chain.extraDecay = bounded(value, 0, 2000);
  else if (setting == Setting.Lookahead) chain.lookAhead(<i32>bounded(value, 0, <f32>MAX_BLOCK));
}

function route(chain: Chain, inbox: Inbox): void {
  // With too many channels, the gains would not have fitted their fields.
  const inputs = inbox.whole(Wire.Route.Inputs, MAX_CHANNELS + 1);
  const lanes = inbox.whole(Wire.Route.Lanes, MAX_CHANNELS + 1);
  const outputs = inbox.whole(Wire.Route.Outputs, MAX_CHANNELS + 1);
  if (max(inputs, max(lanes, outputs)) > MAX_CHANNELS) return;
  // A lane that is taken into use again would otherwise go on ringing where it had stopped.
  if (lanes != chain.input.panning.targets) {
    for (let i = 0; i < MAX_VOICES; i++) chain.voices[i].stop();
  }
  chain.input.panning.load(inputs, lanes, inbox.address(Wire.Route.InputGains));
  chain.output.panning.load(lanes, outputs, inbox.address(Wire.Route.OutputGains));
  for (let c = 0; c < outputs; c++)
    chain.output.crossover.assign(c, inbox.whole(Wire.Route.Bands + c, Band.High));
}

function applyToVoices(chain: Chain, inbox: Inbox): void {
  if (inbox.isAtLeast(Command.Voice, Wire.Voice.Count)) {
    const voice = chain.wake(inbox.whole(Wire.Voice.Voice, LAST_VOICE));
    voice.setGains(inbox.get(Wire.Voice.Level), inbox.get(Wire.Voice.LiveGain));
    voice.aim(inbox.address(Wire.Voice.Count), inbox.tailLength(Wire.Voice.Count, Wire.Slot.Count));
  } else if (inbox.is(Command.ResetVoice, Wire.ResetVoice.Count)) {
    chain.voices[inbox.whole(Wire.ResetVoice.Voice, LAST_VOICE)].stop();
  } else if (inbox.isAtLeast(Command.Strike, Wire.Strike.Count)) {
    const mallet = chain.exciters.takeMallet();
    const voice = inbox.whole(Wire.Strike.Voice, LAST_VOICE);
    const slotCount = inbox.tailLength(Wire.Strike.Count);
    mallet.strike(inbox.get(Wire.Strike.Frames), inbox.address(Wire.Strike.LaneShares));
    mallet.coupling.attach(voice, inbox.address(Wire.Strike.Count), slotCount);
  } else if (inbox.is(Command.Place, Wire.Place.Count)) {
    const source = inbox.whole(Wire.Place.Source, PROBE_SOURCE);
    chain.exciters.place(source, inbox.address(Wire.Place.LaneShares));
  } else if (inbox.isAtLeast(Command.Couple, Wire.Couple.Count)) {
    const source = inbox.whole(Wire.Couple.Source, PROBE_SOURCE);
    const voice = inbox.whole(Wire.Couple.Voice, LAST_VOICE);
    const slotCount = inbox.tailLength(Wire.Couple.Count);
    chain.exciters.couple(source, voice, inbox.address(Wire.Couple.Count), slotCount);
  }
}

function applyToPens(pens: StaticArray<Pen>, inbox: Inbox): void {
  if (inbox.is(Command.PenLand, Wire.PenLand.Count)) {
    pens[inbox.whole(Wire.PenLand.Source, LAST_PEN)].land(inbox.whole(Wire.PenLand.Seed, 1 << 24));
  } else if (inbox.is(Command.PenMove, Wire.PenMove.Count)) {
    pens[inbox.whole(Wire.PenMove.Source, LAST_PEN)].move(inbox.address(Wire.PenMove.Sound));
  } else if (inbox.is(Command.PenTap, Wire.PenTap.Count)) {
    const pen = pens[inbox.whole(Wire.PenTap.Source, LAST_PEN)];
    const frames = inbox.get(Wire.PenTap.Frames);
    pen.tap(frames, inbox.get(Wire.PenTap.Impulse), inbox.get(Wire.PenTap.TubePeak));
  } else if (inbox.is(Command.PenLift, Wire.PenLift.Count)) {
    pens[inbox.whole(Wire.PenLift.Source, LAST_PEN)].lift();
  }
}

function applyToProbe(probe: Probe, inbox: Inbox): void {
  if (inbox.is(Command.ProbeSettings, Wire.ProbeSettings.Count)) {
    probe.configure(inbox.address(Wire.ProbeSettings.Values));
  } else if (inbox.is(Command.ProbeStart, Wire.ProbeStart.Count)) {
    probe.start(inbox.get(Wire.ProbeStart.X), inbox.get(Wire.ProbeStart.Y));
  } else if (inbox.is(Command.ProbeMove, Wire.ProbeMove.Count)) {
    const seconds = inbox.get(Wire.ProbeMove.Seconds);
    probe.move(inbox.get(Wire.ProbeMove.X), inbox.get(Wire.ProbeMove.Y), seconds);
  } else if (inbox.is(Command.ProbeStop, Wire.ProbeStop.Count)) {
    probe.stop();
  }
}

function applyToRig(chain: Chain, inbox: Inbox): void {
  if (inbox.is(Command.Set, Wire.Set.Count)) {
    applySetting(chain, inbox.whole(Wire.Set.Setting, 1000), inbox.get(Wire.Set.Value));
  } else if (inbox.is(Command.Route, Wire.Route.Count)) {
    route(chain, inbox);
  } else if (inbox.is(Command.ResetPaths, Wire.ResetPaths.Count)) {
    chain.canceller.forgetPaths();
    for (let s = 0; s < MAX_STREAMS; s++) {
      const delay = inbox.whole(Wire.ResetPaths.Delays + s, MAX_DELAY);
      chain.canceller.streams[s].exactDelay = max(delay, MIN_DELAY);
    }
  } else if (inbox.isAtLeast(Command.Path, Wire.Path.Count + 1)) {
    const input = inbox.whole(Wire.Path.Input, LAST_CHANNEL);
    const output = inbox.whole(Wire.Path.Output, LAST_CHANNEL);
    const tapCount = inbox.tailLength(Wire.Path.Count);
    chain.canceller.paths.add(input, output, inbox.address(Wire.Path.Count), tapCount);
  } else if (inbox.is(Command.Curve, Wire.Curve.Count)) {
    const output = inbox.whole(Wire.Curve.Output, LAST_CHANNEL);
    chain.canceller.curves.load(output, inbox.get(Wire.Curve.Square), inbox.get(Wire.Curve.Cube));
  } else if (inbox.isAtLeast(Command.Equaliser, Wire.Equaliser.Count)) {
    const equaliser = chain.output.equalisers[inbox.whole(Wire.Equaliser.Output, LAST_CHANNEL)];
    equaliser.load(inbox.address(Wire.Equaliser.Count), inbox.tailLength(Wire.Equaliser.Count));
  } else if (inbox.isAtLeast(Command.AntiResonators, Wire.AntiResonators.Count)) {
    const count = inbox.tailLength(Wire.AntiResonators.Count, Wire.Notch.Count);
    chain.input.antiResonators.load(inbox.address(Wire.AntiResonators.Count), count);
  } else if (inbox.isAtLeast(Command.Notches, Wire.Notches.Count)) {
    const count = inbox.tailLength(Wire.Notches.Count, Wire.Notch.Count);
    chain.notches.load(inbox.address(Wire.Notches.Count), count);
  }
}

/** Carries out the inbox's current command. Each group ignores the commands of the others. */
export function applyCommand(chain: Chain, inbox: Inbox): void {
  applyToVoices(chain, inbox);
  applyToPens(chain.exciters.pens.all, inbox);
  applyToProbe(chain.exciters.probe, inbox);
  applyToRig(chain, inbox);
}
