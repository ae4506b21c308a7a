import { propertySettings } from '@taxelkit/testing';
import fc from 'fast-check';
import { INITIAL_STATE, stepReflex, whyNotGrasp } from './reflex.js';

const SETTINGS = {
  maxForce: 20,
  minForce: 1.2,
  shearRatio: 0.3,
  closingSpeedPerSec: 0.35,
  fullSpeedForce: 8,
};
const FRAME_SEC = 0.01;
const TRAVEL_MM = 40;

/** Fingers on a lagging, yielding servo, and a spring between them. Touch comes late, and misses a light load. */
class Bench {
  state = INITIAL_STATE;
  timeSec = 0;
  closure = 0;
  force = 0;
  peakForce = 0;
  /** What each pad must carry. Friction gives no more than it can. */
  weight = 0;
  hears = { touch: true, position: true };
  /** While this is false, the servo keeps the last goal that it took. */
  takesGoals = true;
  distort = (pads) => pads;
  #takenGoal;
  #onTheirWay = [];

  constructor(world = {}, settings = {}) {
    const usual = {
      touchAt: 0.4,
      nPerMm: 3,
      servoNPerMm: 20,
      lagSec: 0.03,
      delayFrames: 2,
      leastFelt: 0.5,
      friction: 0.6,
    };
    this.world = { ...usual, ...world };
    this.settings = { ...SETTINGS, ...settings };
    this.run(0.1);
  }

  send(kind, more = {}) {
    this.state = stepReflex(this.settings, this.state, { kind, timeSec: this.timeSec, ...more });
    return this;
  }

  run(seconds) {
    for (let frame = 0; frame < Math.round(seconds / FRAME_SEC); frame++) {
      this.timeSec += FRAME_SEC;
      for (let part = 0; part < 5; part++) this.#move(FRAME_SEC / 5);
      const isInContact = this.force > this.world.leastFelt;
      const normal = isInContact ? this.force : 0;
      const pad = {
        isInContact,
        isZeroing: false,
        normal,
        shear: Math.min(this.weight, this.world.friction * normal),
      };
      this.#onTheirWay.push([pad, pad]);
      const pads = this.#onTheirWay.length > this.world.delayFrames ? this.#onTheirWay.shift() : undefined;
      if (this.hears.position) this.send('position', { closure: this.closure });
      if (this.hears.touch && pads) this.send('touch', { pads: this.distort(pads) });
      this.send('tick');
    }
    return this;
  }

  #move(stepSec) {
    const { touchAt, nPerMm, servoNPerMm, lagSec, blockedAt = 1, deadMm = 0 } = this.world;
    if (this.takesGoals) this.#takenGoal = this.state.goal;
    const give = this.force / servoNPerMm / TRAVEL_MM;
    const error = (this.#takenGoal ?? this.closure) - give - this.closure;
    const feltError = Math.sign(error) * Math.max(0, Math.abs(error) - deadMm / TRAVEL_MM);
    this.closure += (stepSec / lagSec) * feltError;
    this.closure = this.closure > blockedAt ? blockedAt : this.closure;
    this.force = this.closure > touchAt ? nPerMm * TRAVEL_MM * (this.closure - touchAt) : 0;
    if (this.force > this.peakForce) this.peakForce = this.force;
  }
}

const holding = (world, settings) => new Bench(world, settings).send('grasp').run(3);

describe('a grasp', () => {
  it('has no goal until it is asked', () => {
    expect(new Bench().run(1).state).toMatchObject({ phase: 'open', goal: undefined });
  });

  it.each([0.5, 3, 8])('grips a thing of %d N/mm lightly', (nPerMm) => {
    const bench = holding({ nPerMm, touchAt: 0.7 });
    expect(bench.state.phase).toBe('holding');
    expect(bench.run(2).force).toBeCloseTo(1.2, 1);
    expect(bench.peakForce).toBeLessThan(5);
  });

  it('tightens at once as the load rises, and eases slowly when it falls', () => {
    const bench = holding();
    bench.weight = 3;
    expect(bench.run(0.25).force).toBeGreaterThan(3 / 0.6);
    expect(bench.run(3).force).toBeCloseTo(3 / 0.3, 0);
    bench.weight = 0;
    expect(bench.run(0.25).force).toBeGreaterThan(8);
    expect(bench.run(5).force).toBeLessThan(1.5);
  });

  it('keeps a grip that a large pad can still feel', () => {
    const bench = new Bench({ leastFelt: 1.5 }, { minTaxelForce: 0.08 });
    bench.distort = (pads) => pads.map((pad) => ({ ...pad, touchedTaxelCount: pad.isInContact ? 24 : 0 }));
    expect(bench.send('grasp').run(6).state.phase).toBe('holding');
    expect(bench.force).toBeCloseTo(24 * 0.08, 1);
  });

  it('holds a set load on pads that feel no shear', () => {
    const bench = new Bench({}, { minForce: 4 });
    bench.weight = 5;
    bench.distort = (pads) => pads.map((pad) => ({ ...pad, shear: NaN }));
    expect(bench.send('grasp').run(4).force).toBeCloseTo(4, 1);
  });

  it('ends empty where there is nothing', () => {
    expect(holding({ touchAt: 2 }).run(0.2).state).toMatchObject({ phase: 'empty', goal: 1 });
  });

  it('stores up no squeeze against an obstacle that the pads do not feel', () => {
    const { state } = holding({ blockedAt: 0.2 }).run(3);
    expect(state.phase).toBe('fault');
    expect(state.goal).toBeCloseTo(0.3);
  });

  it('does not rush at the object after the gripper has taken no goal for a while', () => {
    const bench = new Bench({ nPerMm: 6, touchAt: 0.2 }).send('grasp').run(0.5);
    bench.takesGoals = false;
    bench.run(0.4).takesGoals = true;
    expect(bench.run(2).state.phase).toBe('holding');
    expect(bench.peakForce).toBeLessThan(10);
  });

  it('grips and tightens with a servo that ignores a small change of its goal', () => {
    const bench = holding({ deadMm: 0.8 }, { maxForce: 8 });
    expect(bench.state.phase).toBe('holding');
    bench.weight = 1.5;
    expect(bench.run(3).force).toBeGreaterThan(4.5);
    expect(bench.peakForce).toBeLessThan(8);
  });

  it('ends in lost, and not in more force, where the cap cannot hold the thing', () => {
    const bench = holding();
    bench.weight = 50;
    expect(bench.run(3).force).toBeGreaterThan(18);
    bench.world.touchAt = 2;
    const goalWhenLost = bench.run(0.2).state.goal;
    expect(bench.run(2).state).toMatchObject({ phase: 'lost', goal: goalWhenLost });
    expect(bench.peakForce).toBeLessThan(20);
  });

  it('does not let go when something presses on one pad from outside', () => {
    const bench = holding();
    bench.distort = ([first, second]) => [{ ...first, normal: first.normal + 30 }, second];
    expect(bench.run(2).state.phase).toBe('holding');
    expect(bench.force).toBeGreaterThan(0.5);
  });

  it('takes up a grip after a silence without slackening it', () => {
    const bench = holding({ servoNPerMm: 5 });
    bench.weight = 3;
    bench.run(3).hears.touch = false;
    bench.run(0.5).hears.touch = true;
    expect(bench.run(0.5).state.phase).toBe('fault');
    expect(bench.send('grasp').run(0.05).force).toBeGreaterThan(9.5);
    expect(bench.state.phase).toBe('holding');
  });

  it.each([
    ['are seen to zero', (pad) => ({ ...pad, isZeroing: true })],
    ['are missing, and zero unseen', () => undefined],
  ])('grasps again only after a release if loaded pads %s', (_, during) => {
    const bench = holding();
    const { goal } = bench.state;
    bench.distort = (pads) => pads.map(during);
    bench.run(0.3).distort = (pads) => pads.map((pad) => ({ ...pad, isInContact: false, normal: 0 }));
    expect(whyNotGrasp(bench.run(0.1).state, bench.timeSec)).toContain('Release first');
    expect(bench.send('grasp').run(1).state).toMatchObject({ phase: 'fault', goal });
    expect(bench.send('release').send('grasp').state).toMatchObject({ phase: 'open', goal: 0 });
    expect(bench.run(1).send('grasp').state.phase).toBe('closing');
  });

  const tare = (bench) => {
    bench.distort = (pads) => pads.map((pad) => ({ ...pad, isZeroing: true }));
    bench.run(0.3).distort = (pads) => pads.map((pad) => ({ ...pad, isInContact: false, normal: 0 }));
    return bench.run(0.1);
  };

  it('refuses pads that were zeroed on what an earlier run left in the fingers', () => {
    const bench = holding();
    bench.state = INITIAL_STATE;
    tare(bench.run(0.05));
    expect(bench.send('grasp').state).toMatchObject({ phase: 'open', goal: undefined });
  });

  it('does not trust a zero that is taken after a release which has not opened the fingers', () => {
    const bench = holding();
    bench.takesGoals = false;
    tare(bench.send('release'));
    expect(whyNotGrasp(bench.state, bench.timeSec)).toContain('open_position');
    bench.takesGoals = true;
    expect(bench.run(0.3).send('grasp').state.phase).toBe('closing');
  });

  it('does not take fingers that it finds on a wide object for open', () => {
    const bench = holding({ touchAt: 0.005 });
    bench.state = INITIAL_STATE;
    bench.takesGoals = false;
    expect(tare(bench).closure).toBeLessThan(0.03);
    expect(bench.send('grasp').state.goal).toBeUndefined();
  });

  it.each([
    ['the pads feel only what was added to their load', 0.5, 3],
    ['the fingers ran into the object', 0, 0.5],
  ])('does not go on after a silence in which %s', (_, addedForce, graspSec) => {
    const bench = new Bench({ touchAt: 0.17 }).send('grasp').run(graspSec);
    bench.hears.touch = false;
    bench.run(0.5).hears.touch = true;
    expect(bench.force).toBeGreaterThan(0);
    bench.distort = (pads) =>
      pads.map((pad) => ({ ...pad, isInContact: addedForce > 0, normal: addedForce }));
    expect(bench.run(0.1).send('grasp').state.phase).toBe('fault');
  });

  it('grasps from a narrower opening, also after a silence in which the fingers stood still', () => {
    const bench = new Bench();
    bench.closure = 0.2;
    bench.run(0.1).hears.touch = false;
    bench.run(0.5).hears.touch = true;
    expect(bench.run(0.1).send('grasp').state.phase).toBe('closing');
  });

  it('refuses a position that belongs to another travel', () => {
    const bench = new Bench().send('position', { closure: -19 });
    expect(bench.send('grasp').state).toMatchObject({ phase: 'open', goal: undefined });
  });
});

const between = (min, max) => fc.integer({ min: 0, max: 1000 }).map((n) => min + (n / 1000) * (max - min));
const worlds = fc.record({
  touchAt: between(0.05, 0.4),
  nPerMm: between(0.5, 6),
  servoNPerMm: between(5, 60),
  lagSec: between(0.01, 0.06),
  delayFrames: fc.integer({ min: 0, max: 5 }),
  leastFelt: between(0.2, 1),
  friction: between(0.35, 1),
});

describe('in any world', () => {
  it('no load makes the true force pass the cap', () => {
    const loads = fc.array(fc.tuple(between(0, 20), between(0.05, 0.6)), { minLength: 1, maxLength: 4 });
    fc.assert(
      fc.property(worlds, between(5, 40), loads, (world, maxForce, steps) => {
        const bench = holding(world, { maxForce });
        for (const [weight, seconds] of steps) Object.assign(bench, { weight }).run(seconds);
        expect(bench.state.phase).toBe('holding');
        expect(bench.peakForce).toBeLessThanOrEqual(maxForce);
      }),
      propertySettings(60),
    );
  });

  it('a gripper that takes its goals late does not pass the cap when it catches up', () => {
    const caps = between(20, 40);
    // On a softer thing, the travel ends before the cap.
    const firm = worlds.filter(({ nPerMm }) => nPerMm >= 2.5);
    fc.assert(
      fc.property(firm, caps, between(0, 0.5), between(0.05, 3), (world, maxForce, atSec, lateSec) => {
        const bench = holding(world, { maxForce });
        bench.weight = 20;
        bench.run(atSec).takesGoals = false;
        bench.run(lateSec).takesGoals = true;
        expect(bench.run(4).force).toBeGreaterThan(0.8 * maxForce);
        expect(bench.peakForce).toBeLessThanOrEqual(1.1 * maxForce);
      }),
      propertySettings(60),
    );
  });

  it('silence is a fault within 0.3 s, and the goal then stays, also when the readings return', () => {
    fc.assert(
      fc.property(worlds, between(0, 2), fc.constantFrom('touch', 'position'), (world, atSec, stream) => {
        const bench = new Bench(world).send('grasp').run(atSec);
        bench.hears[stream] = false;
        const { phase, goal } = bench.run(0.28).state;
        bench.weight = 5;
        bench.run(0.3).hears[stream] = true;
        expect(phase).toBe('fault');
        expect(bench.run(0.3).state).toMatchObject({ phase: 'fault', goal });
      }),
      propertySettings(60),
    );
  });
});

it('keeps its rules for any order of events, however wild the readings', () => {
  const force = fc.oneof({ weight: 20, arbitrary: between(0, 25) }, fc.constantFrom(NaN, Infinity, 1e9));
  const pad = fc.record({
    isInContact: fc.boolean(),
    isZeroing: fc.integer({ min: 0, max: 60 }).map((n) => n === 30),
    normal: force,
    shear: force,
  });
  const event = fc.oneof(
    { weight: 8, arbitrary: fc.record({ kind: fc.constant('touch'), pads: fc.tuple(pad, pad) }) },
    { weight: 4, arbitrary: fc.record({ kind: fc.constant('position'), closure: between(-0.05, 1.05) }) },
    {
      weight: 3,
      arbitrary: fc.record({ kind: fc.constantFrom('grasp', 'grasp', 'grasp', 'tick', 'release') }),
    },
  );
  const events = fc.array(fc.tuple(event, between(0, 0.04)), { minLength: 60, maxLength: 120 });
  const seenPhases = new Set();
  fc.assert(
    fc.property(events, (sequence) => {
      let timeSec = 0;
      let state = INITIAL_STATE;
      for (const [given, stepSec] of sequence) {
        timeSec += stepSec;
        const before = Object.freeze(state);
        state = stepReflex(SETTINGS, before, { ...given, timeSec });
        seenPhases.add(state.phase);
        if (given.kind === 'release' && (state.phase !== 'open' || state.goal !== 0)) return false;
        if (state.goal !== undefined && !(state.goal >= 0 && state.goal <= 1)) return false;
        if (['grasp', 'release'].includes(given.kind) || state.goal === before.goal) continue;
        const isSteered = given.kind === 'touch' && ['closing', 'holding'].includes(before.phase);
        if (!isSteered || state.phase === 'fault') return false;
        const isAtCap = given.pads.some(({ normal }) => normal >= SETTINGS.maxForce);
        if (isAtCap && state.goal > before.goal) return false;
      }
      return true;
    }),
    propertySettings(150),
  );
  expect([...seenPhases]).toEqual(expect.arrayContaining(['closing', 'holding', 'fault']));
});
