import { Runtime } from '@taxelkit/ros-runtime';
import {
  Float64MultiArray,
  GripperCommandAction,
  JointState,
  ParameterEvent,
  Trigger,
} from '@taxelkit/standard-msgs';
import { GraspState, Touch } from '@taxelkit/taxelkit-msgs';
import { startNodes, tuning, useFakeTime } from '@taxelkit/testing';
import { graspReflexNode } from '../index.js';

const STEP_MS = 10;
const BEST_EFFORT = { reliability: 'best_effort' };
const COUNTS_PER_NEWTON = 730;

let run;
beforeEach(() => {
  run = useFakeTime(jest);
});
afterEach(() => jest.restoreAllMocks());
const pass = (durationMs) => jest.advanceTimersByTimeAsync(durationMs);

/** Two pads on one joint, around a springy object that they meet at half their travel. */
function createWorld(overrides) {
  return {
    joint: 'gripper_joint',
    open: 0.04,
    closed: 0,
    source: '/x_taxel_2f',
    unit: 'N',
    closure: 0,
    goal: 0,
    touchesAt: 0.5,
    shearNewtons: 0,
    stampLagSec: 0,
    hasTouch: true,
    hasJoints: true,
    hearsGoals: true,
    editPads: (pads) => pads,
    otherTouches: [],
    ...overrides,
  };
}

const newtonsIn = (world) => 150 * Math.max(0, world.closure - world.touchesAt);
const positionAt = ({ open, closed }, closure) => open + (closed - open) * closure;

function touchOf(world, source = world.source, count = 2) {
  const scale = world.unit === 'counts' ? COUNTS_PER_NEWTON : 1;
  const isInContact = newtonsIn(world) > 0.2;
  const pads = Array.from({ length: count }, (_, index) => ({
    name: `${source.slice(1)}/sensor_${index + 1}`,
    unit: world.unit,
    in_contact: isInContact,
    normal_load: isInContact ? scale * newtonsIn(world) : 0,
    shear_y: isInContact ? scale * world.shearNewtons : 0,
  }));
  return { source, pads };
}

async function startBench(parameters = {}, overrides = {}) {
  const world = createWorld(overrides);
  const { runtime, user, listen, logs } = await startNodes(Runtime, [graspReflexNode, parameters]);
  const touches = user.createPublisher(Touch, 'touch', BEST_EFFORT);
  const joints = user.createPublisher(JointState, 'joint_states', BEST_EFFORT);
  const goals = listen(Float64MultiArray, 'gripper_controller/commands', ({ data }) => data[0]).events;
  user.subscribe(Float64MultiArray, 'gripper_controller/commands', ({ data }) => {
    if (world.hearsGoals) world.goal = (data[0] - world.open) / (world.closed - world.open);
  });
  user.createTimer({ periodMs: STEP_MS }, () => {
    world.closure += Math.max(-0.02, Math.min(0.02, 0.5 * (world.goal - world.closure)));
    const now = user.clock.now();
    const header = { stamp: { ...now, sec: now.sec - world.stampLagSec } };
    joints.publish({ name: ['elbow'], position: [9] });
    if (world.hasJoints)
      joints.publish({ name: ['wrist', world.joint], position: [7, positionAt(world, world.closure)] });
    for (const [source, count] of world.otherTouches) touches.publish(touchOf(world, source, count));
    const { source, pads } = touchOf(world);
    if (world.hasTouch) touches.publish({ header, source, pads: world.editPads(pads) });
  });
  const states = listen(GraspState, 'grasp_reflex/state');
  await pass(200);

  const call = (name) => user.callService(Trigger, `grasp_reflex/${name}`, {});
  const until = (wanted) => run(states.next(({ state }) => state === wanted));
  const hold = async () => {
    expect(await call('grasp')).toMatchObject({ success: true });
    await until('holding');
    await pass(500);
  };
  const send = (position, max_effort = 0, options = {}) =>
    user.sendGoal(
      GripperCommandAction,
      'grasp_reflex/gripper_cmd',
      { command: { position, max_effort } },
      options,
    );
  return { world, runtime, user, logs, goals, call, until, hold, send, state: () => states.events.at(-1) };
}

describe('a position gripper', () => {
  it.each([
    ['metres, opening upwards', { joint: 'gripper_joint', open: 0.04, closed: 0 }],
    ['radians, opening downwards', { joint: 'knuckle', open: 0.1, closed: 0.8 }],
  ])('grips lightly, follows the load and lets go, in %s', async (_, travel) => {
    const parameters = { joint: travel.joint, open_position: travel.open, closed_position: travel.closed };
    const { world, goals, call, hold, state } = await startBench(parameters, travel);
    await hold();
    expect(newtonsIn(world)).toBeLessThan(3);
    world.shearNewtons = 1.5;
    await pass(1500);
    expect(newtonsIn(world)).toBeGreaterThan(4.5);
    expect(state()).toMatchObject({ state: 'holding', unit: 'N', max_force: 10, shear_force: 1.5 });
    expect(state().grip_force).toBeCloseTo(newtonsIn(world), 0);

    expect(await call('release')).toMatchObject({ success: true });
    expect(goals.at(-1)).toBe(travel.open);
    expect(state().state).toBe('open');
  });

  it('gets no goal from starting or stopping, and none is kept for a late subscriber', async () => {
    const { runtime, user, goals, hold } = await startBench();
    expect(goals).toEqual([]);
    expect(user.graph.offeredQos('/gripper_controller/commands')).toMatchObject([{ durability: 'volatile' }]);
    await hold();
    const goalCount = goals.length;
    await run(runtime.stop());
    expect(goals).toHaveLength(goalCount);
  });

  it('ends empty on nothing', async () => {
    const { world, call, until } = await startBench({}, { touchesAt: 2 });
    await call('grasp');
    await until('empty');
    expect(world.closure).toBeGreaterThan(0.95);
  });

  it.each([
    [{ joint: 'knuckle' }, /needs open_position and closed_position/],
    [{ open_position: 0 }, /both 0/],
    [{ gripper: 'interbotix', joint: 'gripper' }, /in radians/],
    [{ gripper: 'inspire_ftp', open_position: 0.04 }, /raw angles/],
    [{ gripper: 'inspire_ftp', pads: ['fingerfour_plam'] }, /Did you mean fingerfour_palm/],
  ])('does not start with %j', async (parameters, message) => {
    await expect(startBench(parameters)).rejects.toThrow(message);
  });
});

describe('a fault', () => {
  it.each([
    ['touch falls silent', { hasTouch: false }],
    ['joint states fall silent', { hasJoints: false }],
    ['a pad goes missing', { editPads: (pads) => pads.slice(1) }],
    ['a pad reads NaN', { editPads: ([first, second]) => [first, { ...second, normal_load: NaN }] }],
    ['a pad is zeroing', { editPads: ([first, second]) => [first, { ...second, is_zeroing: true }] }],
    ['the unit changes', { unit: 'counts' }],
    ["one pad's unit changes", { editPads: ([first, second]) => [first, { ...second, unit: 'counts' }] }],
    ['only a backlog arrives', { stampLagSec: 1 }],
  ])('comes within 0.3 s when %s, and no goal follows', async (_, trouble) => {
    const { world, goals, call, hold, state } = await startBench();
    await hold();
    const healthy = { ...world };
    Object.assign(world, trouble);
    await pass(300);
    expect(state()).toMatchObject({ state: 'fault', reason: expect.stringMatching(/./) });
    const goalCount = goals.length;
    expect(await call('grasp')).toMatchObject({ success: false });

    Object.assign(world, healthy, { shearNewtons: 2 });
    await pass(500);
    expect(goals).toHaveLength(goalCount);
    expect(newtonsIn(world)).toBeGreaterThan(1);
    await call('release');
    expect(goals.at(-1)).toBe(0.04);
  });

  it('comes when other pads would take the place of those that hold', async () => {
    const { world, hold, until } = await startBench({}, { source: '/skin' });
    await hold();
    world.otherTouches = [['/x_taxel_2f', 2]];
    expect((await until('fault')).reason).toMatch(/pads have changed/);
  });

  it('names the pad that is missing', async () => {
    const { world, call, hold, until } = await startBench();
    await hold();
    world.editPads = (pads) => pads.slice(1);
    expect((await until('fault')).reason).toMatch(/missing: x_taxel_2f\/sensor_1$/);
    expect((await call('grasp')).message).toMatch(/missing: x_taxel_2f\/sensor_1$/);
  });

  it('comes from a stall of this process, and can be left by a new grasp', async () => {
    const { hold, until } = await startBench();
    await hold();
    const now = performance.now.bind(performance);
    jest.spyOn(performance, 'now').mockImplementation(() => now() + 1000);
    await until('fault');
    await pass(100);
    await hold();
  });

  it("does not come from a sender's clock that is always behind", async () => {
    const { hold, state } = await startBench({}, { stampLagSec: 5 });
    await hold();
    expect(state().state).toBe('holding');
  });
});

describe('grasp', () => {
  const counts = { unit: 'counts' };
  it.each([
    [{}, { hasTouch: false }, /No pad has been heard/],
    [{}, { joint: 'knuckle' }, /gripper_joint .* one of elbow, wrist, knuckle/],
    [{}, { open: 0.8 }, /far outside/],
    [{}, counts, /Set max_force in counts/],
    [{ max_force: 20 }, counts, /max_force 20 looks like newtons/],
    [{ max_force: 8000 }, {}, /max_force 8000 looks like counts/],
    [{ max_force: 8000, min_force: 2 }, counts, /min_force 2 looks like newtons/],
    [{ max_force: 8000, force_unit: 'N' }, counts, /force_unit is N/],
    [{ min_force: 12 }, {}, /above the cap of 10 N/],
    [{}, { unit: 'kPa' }, /reports "kPa"/],
    [
      {},
      { source: '/left', otherTouches: [['/right', 1]] },
      /right\/sensor_1, left\/sensor_1, left\/sensor_2/,
    ],
    [{}, { hasTouch: false, otherTouches: [['/x_taxel_ah', 3]] }, /Set the parameter pads/],
    [{ pads: ['sensor_3'] }, {}, /sensor_3 has not been heard/],
    [{ pads: ['sensor_1'] }, { otherTouches: [['/x_taxel_ah', 3]] }, /could be any of/],
  ])('is refused with %j in a world with %j', async (parameters, overrides, reason) => {
    const { goals, call } = await startBench(parameters, overrides);
    expect(await call('grasp')).toEqual({ success: false, message: expect.stringMatching(reason) });
    await pass(100);
    expect(goals).toEqual([]);
  });

  it.each([
    [{ max_force: 8000 }, counts, 8000],
    [{ max_force: 300, force_unit: 'N' }, {}, 300],
    [{ max_force: 1 }, {}, 1],
    [{}, { otherTouches: [['/x_taxel_ah', 18]] }, 10],
    [{ pads: ['/left/sensor_1', 'right/sensor_1'] }, { source: '/left', otherTouches: [['/right', 1]] }, 10],
  ])('holds with %j in a world with %j', async (parameters, overrides, cap) => {
    const { hold, state } = await startBench(parameters, overrides);
    await hold();
    expect(state()).toMatchObject({ state: 'holding', max_force: cap });
    expect(state().target_force).toBeLessThan(cap);
  });
});

describe('release', () => {
  it('is repeated until the fingers are open, and then leaves them to others', async () => {
    const { world, goals, call, hold } = await startBench();
    await hold();
    world.hearsGoals = false;
    await call('release');
    await pass(1000);
    world.hearsGoals = true;
    await pass(1000);
    expect(world.closure).toBeCloseTo(0);
    const goalCount = goals.length;
    world.goal = 0.3;
    await pass(1000);
    expect(goals).toHaveLength(goalCount);
  });

  it('is given up on fingers that do not follow, and can be sent again', async () => {
    const { world, goals, logs, call, hold } = await startBench();
    await hold();
    world.hearsGoals = false;
    await call('release');
    await run(logs.find((line) => line.includes('not seen to open')));
    const goalCount = goals.length;
    await pass(1000);
    expect(goals).toHaveLength(goalCount);
    await call('release');
    expect(goals.slice(goalCount)).toEqual([0.04]);
  });

  it('is called off by a grasp', async () => {
    const { world, goals, call } = await startBench({}, { hearsGoals: false });
    world.goal = 0.3;
    await pass(300);
    await call('release');
    await call('grasp');
    const goalCount = goals.length;
    await pass(500);
    expect(goals.slice(goalCount)).not.toContain(0.04);
  });
});

describe('GripperCommand', () => {
  it('grasps under max_effort, and opens', async () => {
    const { world, send, state } = await startBench({}, { shearNewtons: 2 });
    const feedback = [];
    const closed = await run(send(0, 4, { onFeedback: (progress) => feedback.push(progress) }));
    expect(closed).toMatchObject({ status: 'succeeded', result: { stalled: true, reached_goal: false } });
    expect(closed.result.position).toBeCloseTo(0.02, 2);
    expect(closed.result.effort).toBeGreaterThan(1);
    expect(feedback[0]).toMatchObject({ position: 0.04, stalled: false });
    await pass(1000);
    expect(newtonsIn(world)).toBeGreaterThan(3);
    expect(newtonsIn(world)).toBeLessThanOrEqual(4);

    const opened = await run(send(0.04));
    expect(opened).toMatchObject({ status: 'succeeded', result: { stalled: false, reached_goal: true } });
    await pass(100);
    expect(state()).toMatchObject({ state: 'open', max_force: 10 });
  });

  it('keeps the lower cap when a grasp is taken up after a fault', async () => {
    const { world, send, until, hold, state } = await startBench({}, { shearNewtons: 2 });
    await run(send(0, 4));
    world.hasTouch = false;
    await until('fault');
    world.hasTouch = true;
    await pass(200);
    await hold();
    expect(state().max_force).toBe(4);
    expect(newtonsIn(world)).toBeLessThanOrEqual(4);
  });

  it.each([0, -1, 50])('leaves the cap alone with a max_effort of %d', async (effort) => {
    const { send, state } = await startBench();
    await run(send(0, effort));
    expect(state()).toMatchObject({ state: 'holding', max_force: 10 });
  });

  it('reaches its goal on nothing', async () => {
    const { send } = await startBench({}, { touchesAt: 2 });
    expect(await run(send(0))).toMatchObject({
      status: 'succeeded',
      result: { stalled: false, reached_goal: true },
    });
  });

  it('keeps its hold when a goal that it closed past comes again', async () => {
    const { send, state } = await startBench();
    await run(send(0.03));
    expect(await run(send(0.03))).toMatchObject({ status: 'succeeded', result: { stalled: true } });
    expect(state().state).toBe('holding');
  });

  it.each([
    [{ max_force: 8000 }, { unit: 'counts' }, [0, 5]],
    [{}, {}, [NaN, 0]],
    [{}, {}, [0, NaN]],
  ])('aborts and moves nothing with %j, %j and the goal %p', async (parameters, overrides, goal) => {
    const { goals, send } = await startBench(parameters, overrides);
    expect(await run(send(...goal))).toMatchObject({ status: 'aborted' });
    expect(goals).toEqual([]);
  });

  it('stops where it is when it is cancelled', async () => {
    const { world, goals, send } = await startBench();
    const cancel = new AbortController();
    const outcome = send(0, 0, { signal: cancel.signal });
    await pass(500);
    cancel.abort();
    const goalCount = goals.length;
    expect(await run(outcome)).toMatchObject({ status: 'canceled' });
    await pass(500);
    expect(goals).toHaveLength(goalCount);
    expect(world.closure).toBeGreaterThan(0.1);
  });

  it('hands a grasp on to the next goal, whatever then becomes of the first', async () => {
    const { goals, send } = await startBench();
    const cancel = new AbortController();
    const first = send(0, 0, { signal: cancel.signal });
    await pass(510);
    const goalCount = goals.length;
    const second = send(0, 5);
    await pass(10);
    cancel.abort();
    expect((await run(first)).status).not.toBe('succeeded');
    expect(await run(second)).toMatchObject({ status: 'succeeded', result: { stalled: true } });
    expect(goals.slice(goalCount)).not.toContain(0.04);
  });

  it('aborts in a fault', async () => {
    const { world, send } = await startBench();
    const outcome = send(0);
    await pass(200);
    world.hasTouch = false;
    expect(await run(outcome)).toMatchObject({ status: 'aborted', result: { effort: NaN } });
  });
});

describe('a cap that is set while running', () => {
  async function startTunable(parameters, overrides) {
    const bench = await startBench(parameters, overrides);
    const { set, get } = tuning(bench.user, '/grasp_reflex');
    return { ...bench, setCap: (cap) => set('max_force', cap), getCap: () => get('max_force') };
  }

  it('eases a grip at once when lowered, and lets the load have more when raised', async () => {
    const { world, hold, state, setCap, getCap } = await startTunable();
    await hold();
    world.shearNewtons = 2.4;
    await pass(1500);
    expect([await getCap(), newtonsIn(world) > 7]).toEqual([10, true]);
    expect(await setCap(4)).toBe('');
    await pass(500);
    expect(newtonsIn(world)).toBeLessThan(4);
    expect([await getCap(), state()]).toMatchObject([4, { state: 'holding', max_force: 4 }]);
    await setCap(6);
    await pass(1500);
    expect(newtonsIn(world)).toBeGreaterThan(5);
    expect(newtonsIn(world)).toBeLessThan(6);
  });

  it('does not tighten a grip that bears no load when raised', async () => {
    const { world, hold, setCap } = await startTunable({ max_force: 1 });
    await hold();
    await pass(3000);
    const before = newtonsIn(world);
    for (const cap of [10, 20]) await setCap(cap);
    await pass(3000);
    expect(newtonsIn(world)).toBeCloseTo(before, 1);
  });

  it('holds for fingers that are already closing', async () => {
    const { world, call, until, setCap } = await startTunable({}, { shearNewtons: 3 });
    await call('grasp');
    await pass(500);
    await setCap(3);
    await until('holding');
    await pass(1500);
    expect(newtonsIn(world)).toBeGreaterThan(2);
    expect(newtonsIn(world)).toBeLessThan(3);
  });

  it("leaves a grasp's own lower max_effort in force", async () => {
    const { world, send, state, setCap } = await startTunable({}, { shearNewtons: 3 });
    await run(send(0, 4));
    await setCap(20);
    await pass(1500);
    expect([state().max_force, newtonsIn(world) < 4]).toEqual([4, true]);
    await setCap(2);
    await pass(500);
    expect([state().max_force, newtonsIn(world) < 2]).toEqual([2, true]);
  });

  it('moves nothing while open or in a fault, and holds for the next grasp', async () => {
    const { world, goals, hold, until, state, setCap } = await startTunable({}, { shearNewtons: 2 });
    await setCap(8);
    await pass(200);
    expect(goals).toEqual([]);
    await hold();
    world.hasTouch = false;
    await until('fault');
    world.hasTouch = true;
    const goalCount = goals.length;
    for (const cap of [20, 3]) {
      await setCap(cap);
      await pass(300);
    }
    expect([state().state, goals.length]).toEqual(['fault', goalCount]);
    await hold();
    expect(newtonsIn(world)).toBeLessThan(3);
  });

  it.each([
    [{}, 5000, /looks like counts/],
    [{ min_force: 3 }, 2, /min_force 3 is above/],
    [{}, 0, /above 0/],
  ])('with %j, cannot be %d', async (parameters, cap, reason) => {
    const { hold, state, setCap } = await startTunable(parameters);
    await hold();
    expect(await setCap(cap)).toMatch(reason);
    await pass(200);
    expect(state()).toMatchObject({ state: 'holding', max_force: 10 });
  });

  it('lets pads in counts grasp, which had no cap', async () => {
    const { call, hold, setCap, getCap } = await startTunable({}, { unit: 'counts' });
    expect([await getCap(), (await call('grasp')).success]).toEqual([undefined, false]);
    await setCap(7000);
    await hold();
  });
});

it('does not squeeze when a new touch floor hides part of the load', async () => {
  const { world, user, goals, hold, state } = await startBench();
  const events = user.createPublisher(ParameterEvent, '/parameter_events');
  await hold();
  events.publish({ changed_parameters: [{ name: 'update_rate' }] });
  await pass(100);
  expect(state().state).toBe('holding');

  events.publish({ changed_parameters: [{ name: 'xela_floor_newtons' }] });
  world.editPads = (pads) => pads.map((pad) => ({ ...pad, normal_load: pad.normal_load / 4 }));
  const goalCount = goals.length;
  await pass(500);
  expect(state()).toMatchObject({ state: 'fault', reason: expect.stringContaining('xela_floor_newtons') });
  expect(goals).toHaveLength(goalCount);
});
