import { offerInProcess } from '@taxelkit/device-link';
import { MotorCmds, MotorStates } from '@taxelkit/inspire-hand-msgs';
import { Runtime } from '@taxelkit/ros-runtime';
import { DiagnosticArray, Trigger } from '@taxelkit/standard-msgs';
import { afterTest, EventLog, startNodes } from '@taxelkit/testing';
import { AdaptiveForce, rh56Node, SimulatedRh56Bus } from '../index.js';

const INDEX = 3;
const THUMB_BEND = 4;

async function start(simulatorOptions, parameters = { hands: 'right' }) {
  const simulator = new SimulatedRh56Bus(simulatorOptions);
  const requests = new EventLog();
  simulator.onRequest = (frame) => requests.record({ handId: frame[2], isWrite: frame[4] === 0x12 });
  const port = offerInProcess(simulator);
  afterTest(port.close);
  const { user, listen } = await startNodes(Runtime, [rh56Node, { serial_port: port.name, ...parameters }]);
  const waitLong = { timeoutMs: 30_000 };
  return {
    user,
    simulator,
    requests,
    fingers: simulator.hands.get(1).fingers,
    states: listen(MotorStates, '/hands/state', ({ motor_states }) => motor_states),
    health: listen(DiagnosticArray, '/diagnostics', ({ status }) => status[0].message),
    trigger: (name) => user.callService(Trigger, `/hands/right/${name}`, {}),
    grip(joint, angle, force) {
      const goal = {
        target_forces: Array(6).fill(force),
        target_angles: Array(6).fill(-1).with(joint, angle),
      };
      return user.callService(AdaptiveForce, '/hands/adaptive_force_control', goal, waitLong);
    },
  };
}

it('a grip ends an older gesture for good', async () => {
  const { fingers, states, trigger, grip } = await start();
  const thumb = fingers[THUMB_BEND];
  thumb.object = { touchAngle: 600, stiffness: 1 };
  for (const finger of fingers) finger.write('speed', 1000);
  const gesture = trigger('close');
  await states.next(() => fingers[INDEX].written.targetAngle === 0);
  expect(await grip(THUMB_BEND, 1000, 200)).toMatchObject({ success: true });
  expect(await gesture).toEqual({ success: false, message: 'right: A newer command ended the gesture' });
  // The thumb's step would have come after 40 states.
  await states.take(states.events.length + 60);
  expect(thumb.peakTrueForce).toBe(0);
});

it.each([
  ['after contact', ({ reading }) => reading.force > 300],
  ['before contact', ({ reading }) => reading.angle < 900],
])('a grip that a cut ends %s gives back what it borrowed', async (_when, isTimeToCut) => {
  const { simulator, fingers, states, health, grip } = await start({
    object: { touchAngle: 700, stiffness: 1 },
  });
  const index = fingers[INDEX];
  const gripping = grip(INDEX, 0, 800);
  await states.next(() => isTimeToCut(index));
  simulator.isCut = true;
  expect(await gripping).toMatchObject({ success: false, message: expect.stringMatching(/silent/) });
  expect(await health.next()).toMatch(/awaits a hold/);
  expect(index.written.speed).toBeLessThan(500);

  simulator.isCut = false;
  await health.next((message) => message === 'Ready');
  expect(index.written).toMatchObject({ speed: 500, forceLimit: 500 });
  expect(Math.abs(index.written.targetAngle - index.trueAngle)).toBeLessThan(6);
  expect(index.peakTrueForce).toBeLessThan(880);
});

describe('when every reply is 35 ms late', () => {
  const isRead = (joints) => joints[0].q_raw === 1000;

  it('state keeps flowing, and a hand that was missing returns', async () => {
    const { simulator, states, health } = await start({ turnaroundMs: 35 });
    for (let count = 0; count < 10; count++) await states.next(isRead);
    simulator.isCut = true;
    await health.next((message) => /silent/.test(message));
    simulator.isCut = false;
    await states.next(isRead);
    expect(await health.next((message) => !/silent/.test(message))).toBe('Ready');
  });

  it('a silent hand is asked far less often than the other', async () => {
    const { requests, states } = await start({ turnaroundMs: 35, handIds: [1] }, { hands: 'both' });
    await states.next(isRead);
    const seen = await requests.take(100);
    const toSilentHand = seen.slice(40).filter(({ handId }) => handId === 2);
    expect(toSilentHand.length).toBeLessThan(15);
  });
});

it('reports a fault between two states at the lowest rate', async () => {
  const { simulator, states, health } = await start({}, { hands: 'right', publish_rate: 0.1 });
  simulator.hands.get(1).errorBits[INDEX] = 4;
  await health.next((message) => message === 'index: over-current');
  expect(states.events.length).toBeLessThanOrEqual(1);
});

it('goes on reading a slow link while commands stream to both hands', async () => {
  const { user, requests, states } = await start({ turnaroundMs: 80 }, { hands: 'both' });
  await states.next((joints) => joints.every(({ q_raw }) => q_raw === 1000));
  const commands = user.createPublisher(MotorCmds, '/hands/cmd');
  const motor_commands = Array.from({ length: 12 }, (_, joint) => ({ q: joint % 6 === 5 ? 2 : NaN }));
  const stream = setInterval(() => commands.publish({ motor_commands }), 20);
  afterTest(() => clearInterval(stream));
  const seen = await requests.take(requests.events.length + 45);
  const writes = seen.slice(-24).filter(({ isWrite }) => isWrite);
  expect(writes.length).toBeGreaterThan(0);
  expect(writes.length).toBeLessThanOrEqual(18);
});
