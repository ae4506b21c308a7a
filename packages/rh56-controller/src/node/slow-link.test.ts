import { offerInProcess } from '@taxelkit/device-link';
import { MotorCmds, MotorStates } from '@taxelkit/inspire-hand-msgs';
import { Runtime } from '@taxelkit/ros-runtime';
import { startNodes, useFakeTime } from '@taxelkit/testing';
import { rh56Node, SimulatedRh56Bus } from '../index.js';

const THUMB_ROTATIONS = [5, 11];

afterEach(() => jest.useRealTimers());

it.each([80, 100, 120])(
  'delivers the last command of a stream when replies take %d ms',
  async (turnaroundMs) => {
    const until = useFakeTime(jest);
    const port = offerInProcess(new SimulatedRh56Bus({ turnaroundMs }));
    const started = startNodes(Runtime, [rh56Node, { serial_port: port.name, hands: 'both' }]);
    const { runtime, user, listen } = await until(started);
    const states = listen(MotorStates, '/hands/state', ({ motor_states }) => motor_states);
    const commands = user.createPublisher(MotorCmds, '/hands/cmd');
    const turnThumbs = (q) => {
      const motor_commands = Array.from({ length: 12 }, (_, joint) => ({
        q: THUMB_ROTATIONS.includes(joint) ? q : NaN,
      }));
      commands.publish({ motor_commands });
    };
    await jest.advanceTimersByTimeAsync(5000);

    // Streams of different lengths end at different points of the bus's turns.
    for (let commandCount = 50; commandCount < 70; commandCount += 1) {
      for (let sentCount = 0; sentCount < commandCount; sentCount += 1) {
        turnThumbs(2);
        await jest.advanceTimersByTimeAsync(20);
      }
      turnThumbs(1);
      await jest.advanceTimersByTimeAsync(3000);
      for (const joint of THUMB_ROTATIONS) expect(states.events.at(-1)[joint].q).toBeCloseTo(1, 1);
    }
    await until(runtime.stop());
    port.close();
  },
);
