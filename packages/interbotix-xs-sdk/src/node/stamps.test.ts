import { INSTRUCTIONS } from '@taxelkit/dynamixel/internal';
import { systemClock, timeToSeconds } from '@taxelkit/ros-runtime/internal';
import { JointState } from '@taxelkit/standard-msgs';
import { accesses, runningArm } from '../../test/faulty-arm.js';

const nowMs = () => 1000 * timeToSeconds(systemClock.now());
const readsMotion = accesses(INSTRUCTIONS.syncRead, 254, 'Present_Current');
/** The request and all the replies together take less than this on the wire. */
const WIRE_MS = 3;

it('stamps a state with when the servos were read, however long the adapter holds their replies', async () => {
  const { cable, listen } = await runningArm();
  let askedMs;
  cable.replyDelayMs = 16;
  cable.isLost = (packet) => {
    if (readsMotion(packet)) askedMs = nowMs();
    return false;
  };
  const states = listen(JointState, 'joint_states', ({ header }) => ({
    stampMs: 1000 * timeToSeconds(header.stamp),
    askedMs,
    arrivedMs: nowMs(),
  }));

  // The first may have been asked for before the replies were delayed.
  const [, , ...delayed] = await states.take(12);
  for (const [index, { stampMs, askedMs, arrivedMs }] of delayed.entries()) {
    expect(stampMs).toBeLessThan(askedMs + WIRE_MS);
    expect(arrivedMs - stampMs).toBeGreaterThan(cable.replyDelayMs - 2 * WIRE_MS);
    if (index > 0) expect(stampMs).toBeGreaterThan(delayed[index - 1].askedMs);
  }
});
