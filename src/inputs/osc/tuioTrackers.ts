// The touches of all TUIO trackers.
//
// Session ids and frame numbers mean something only within one tracker, and trackers on one host may
// give no name. So each port counts as a tracker. But a new port may also be a known tracker that has
// restarted, or a script that opens a port for each frame. Its first frames show which.

import { InputError } from '../../formats/errors';
import { distance, RESTING_REACH } from '../contact';
import type { Incoming } from './bridgeProtocol';
import { MOST_SENDERS, type Touch } from './touches';
import { applyFrame, mergeById, orderOf, REPEAT } from './tuio';
import type { Frame, ProfileState, TuioProfile } from './tuio';
import { TuioFrames, type Origin } from './tuioFrames';

/** Many trackers send nothing while fingers rest, so only a long silence means that one has died. */
const SILENCE_MILLISECONDS = 30_000;
/** The time that a tracker has to speak up, once another port looks like its restart. */
const RESTART_MILLISECONDS = 5000;
/** A share of the table. Two fingers are never closer. */
const SAME_PLACE = 0.02;

interface Tracker extends Origin {
  profiles: Record<TuioProfile, ProfileState>;
  /** By session id. Their own ids are unique among all trackers. */
  touches: Map<number, Touch>;
  /** The profiles that its port has sent a frame of. */
  sent: Set<TuioProfile>;
  /** It `stays` once a profile's second frame comes from the same port, and `changes` if from another. */
  habit?: 'stays' | 'changes';
  /** When it was first and last heard, counted in the frames of all trackers. */
  firstFrame: number;
  lastFrame: number;
  liftAt: number;
  /** Its touches have lifted. They are kept, as it may yet say that they were resting. */
  silent?: boolean;
}

const hasTouchAt = (touches: Map<number, Touch>, place: Touch) =>
  [...touches.values()].some((touch) => distance(touch, place) <= SAME_PLACE);

/** Whether a frame from a new port reads as the next one of a tracker that does not keep its port. */
function continues({ profile, number, alive, sets }: Frame, tracker: Tracker): boolean {
  if (tracker.habit === 'stays') return false;
  const { touches, last } = tracker.profiles[profile];
  if (alive?.size === 0 && touches.length > 0) return true;
  if (tracker.habit === 'changes') return number === REPEAT || number >= (last?.number ?? REPEAT);
  const kept = touches.filter(({ id }) => alive?.has(id) ?? true);
  if (last && number === last.number + 1) return kept.length > 0 || touches.length === 0;
  return kept.some(
    (old) => distance(old, sets.find(({ id }) => id === old.id) ?? old) <= RESTING_REACH,
  );
}

/** A tracker begins with an empty frame, or counts its frames from the start again. */
function looksLikeRestart({ profile, number, alive }: Frame, tracker: Tracker): boolean {
  const { last } = tracker.profiles[profile];
  return number <= 1 && (alive?.size === 0 || number < (last?.number ?? REPEAT));
}

export class TuioTrackers {
  private readonly frames = new TuioFrames();
  private trackers: Tracker[] = [];
  private frameCount = 0;
  private lastId = 0;

  touches(): Touch[] {
    return this.holding().flatMap(({ touches }) => [...touches.values()]);
  }

  /** Returns whether a frame has taken effect. `time` is in milliseconds. */
  read(profile: TuioProfile, message: Incoming, time: number): boolean {
    const frame = this.frames.read(profile, message, time);
    if (!frame) return false;
    this.frameCount++;
    const tracker = this.alike(frame).find(({ port }) => port === frame.port) ?? this.admit(frame);
    const order = orderOf(frame, tracker.profiles[profile]);
    if (order === 'late') return false;
    tracker.profiles = {
      ...tracker.profiles,
      [profile]: applyFrame(frame, tracker.profiles[profile]),
    };
    this.follow(tracker, order, time);

    if (tracker.sent.has(profile)) tracker.habit = 'stays';
    tracker.sent.add(profile);
    tracker.silent = false;
    tracker.lastFrame = this.frameCount;
    tracker.liftAt = time + SILENCE_MILLISECONDS;
    return true;
  }

  /** Lifts the touches of trackers that have been silent for too long at this time. */
  expire(time: number): void {
    for (const tracker of this.trackers) if (tracker.liftAt <= time) tracker.silent = true;
  }

  /** When `expire` will next have something to lift. */
  nextExpiry(): number {
    return Math.min(...this.holding().map(({ liftAt }) => liftAt));
  }

  private holding(): Tracker[] {
    return this.trackers.filter(({ silent, touches }) => !silent && touches.size > 0);
  }

  /** The trackers that only their port tells from this one. */
  private alike({ host, source }: Origin): Tracker[] {
    return this.trackers.filter((tracker) => tracker.host === host && tracker.source === source);
  }

  private admit(frame: Frame & Origin): Tracker {
    const { host, port, source, time } = frame;
    const others = this.alike(frame);
    const earlier = others.findLast((other) => continues(frame, other));
    if (earlier?.habit === 'changes') this.forget(earlier);
    this.makeRoom();
    const tracker: Tracker = {
      host,
      port,
      source,
      profiles: { '2Dcur': { touches: [] }, '2Dblb': { touches: [] } },
      touches: new Map(),
      sent: new Set(),
      firstFrame: this.frameCount,
      lastFrame: this.frameCount,
      liftAt: time,
    };
    this.trackers.push(tracker);

    if (earlier) {
      const { profiles, touches, silent } = earlier;
      Object.assign(earlier, { silent: true, liftAt: time });
      // The frame numbers are not taken over: a script that is run again counts from the start.
      const state = { ...profiles, [frame.profile]: { touches: profiles[frame.profile].touches } };
      return Object.assign(tracker, { profiles: state, touches, silent, habit: 'changes' });
    }
    for (const other of others) {
      if (source === '' && !looksLikeRestart(frame, other)) continue;
      other.liftAt = Math.min(other.liftAt, time + RESTART_MILLISECONDS);
      if (source !== '') other.silent = true; // The name leaves little doubt.
    }
    return tracker;
  }

  private forget(tracker: Tracker): void {
    this.trackers = this.trackers.filter((other) => other !== tracker);
  }

  private makeRoom(): void {
    if (this.trackers.length < MOST_SENDERS) return;
    const holding = this.holding();
    const idle = this.trackers.filter((tracker) => !holding.includes(tracker));
    if (idle.length === 0) throw new InputError('there are too many senders');
    this.forget(idle.reduce((a, b) => (a.lastFrame <= b.lastFrame ? a : b)));
  }

  /** Gives the tracker's touches their ids, and marks the new ones that have been resting. */
  private follow(tracker: Tracker, order: 'next' | 'restart', time: number): void {
    const { profiles, touches: before, silent } = tracker;
    // A cursor and a blob with one session id are one contact, and the blob knows its size.
    const now = mergeById([...profiles['2Dcur'].touches, ...profiles['2Dblb'].touches]);
    const identify = (touch: Touch): Touch => {
      if (order === 'restart') return this.land(touch, hasTouchAt(before, touch));
      const old = before.get(touch.id);
      if (!old) return this.land(touch, this.takeOver(tracker, touch, time));
      if (silent) return this.land(touch, distance(old, touch) <= RESTING_REACH);
      return { ...old, ...touch, id: old.id };
    };
    tracker.touches = new Map(now.map((touch) => [touch.id, identify(touch)]));
  }

  private land(touch: Touch, resumed: boolean): Touch {
    return { ...touch, id: ++this.lastId, resumed };
  }

  /** A tracker that has restarted on a new port finds the resting fingers again, under new ids. */
  private takeOver(tracker: Tracker, touch: Touch, time: number): boolean {
    const former = this.alike(tracker).find(
      ({ lastFrame, liftAt, touches }) =>
        lastFrame < tracker.firstFrame && liftAt > time && hasTouchAt(touches, touch),
    );
    if (former) former.silent = true;
    return former !== undefined;
  }
}
