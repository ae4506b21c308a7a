import { offerInProcess } from '@taxelkit/device-link';
import { findPackets, INSTRUCTIONS, REGISTERS } from '@taxelkit/dynamixel/internal';
import { afterTest, EventLog } from '@taxelkit/testing';
import { loadRobotConfig, simulateServos, xsSdkNode } from '../src/index.js';
import { startArm } from './arm-rig.js';

export const WX250S = { robot_model: 'wx250s' };

export const accesses = (instruction, id, name) => (packet) =>
  packet.instruction === instruction && packet.id === id && packet.address === REGISTERS[name].address;
export const writes = (id, name) => accesses(INSTRUCTIONS.write, id, name);
export const syncWrites = (name) => accesses(INSTRUCTIONS.syncWrite, 254, name);

/** Simulated servos behind a cable that a test can spoil. They obey old goals, which is the dangerous reading. */
export async function faultyArm(simulator) {
  simulator ??= simulateServos(await loadRobotConfig(WX250S));
  const servos = [...simulator.servos.values()];
  for (const servo of servos) servo.keepsOldGoals = true;
  const packets = new EventLog();
  const cable = { isLost: () => false, replyDelayMs: 0 };

  let crashCount = 0;
  const connect = (send, life) => {
    let replies = Promise.resolve();
    const session = simulator.connect((bytes) => {
      const due = new Promise((resolve) => setTimeout(resolve, cable.replyDelayMs));
      if (cable.replyDelayMs === 0) replies = replies.then(() => send(bytes));
      else replies = Promise.all([replies, due]).then(() => send(bytes));
    });
    const receive = (frame) => {
      if (life !== crashCount) return;
      const packet = findPackets(frame).next().value;
      packet.address = packet.parameters.length >= 2 ? packet.parameters.readUInt16LE() : undefined;
      if (!cable.isLost(packet)) session.receive(frame);
      packets.record(packet);
    };
    return { receive, close: () => session.close() };
  };
  /** Each driver has its own port, so that one that has crashed cannot open it again. */
  const offerPort = () => {
    const life = crashCount;
    const port = offerInProcess({ connect: (send) => connect(send, life) });
    afterTest(port.close);
    return port.name;
  };

  const servo = (id) => simulator.servos.get(id);
  return {
    simulator,
    servos,
    servo,
    cable,
    packets,
    register: (id, name) => servo(id).registers.get(name),
    /** The true positions, in steps. */
    shafts: () => servos.map((each) => (each.advance(), Math.round(each.shaft))),
    /** Resolves after the first packet that makes the condition true. */
    until: (condition) => packets.next(condition),
    /** Cuts the cable just before the next such packet, and resolves when it is mended. */
    cutAt: (matches, durationMs) =>
      new Promise((resolve) => {
        cable.isLost = (packet) => {
          if (!matches(packet)) return false;
          cable.isLost = () => false;
          simulator.isCut = true;
          setTimeout(() => resolve((simulator.isCut = false)), durationMs);
          return true;
        };
      }),
    /** Nothing more of the running driver reaches the servos, as after SIGKILL. */
    crash: () => (crashCount += 1),
    drive: (parameters = WX250S) => startArm([xsSdkNode, { port: offerPort(), ...parameters }]),
  };
}

/** A wx250s that is running, with its waist at 1.5 rad and its wrist at -1 rad. */
export async function runningArm(parameters = {}) {
  const arm = await faultyArm();
  arm.servo(1).shaft = 3025;
  arm.servo(8).shaft = 1396;
  const client = await arm.drive({ ...WX250S, ...parameters });
  await client.call('set_motor_registers', 'arm', { reg: 'Profile_Velocity', value: 0 });
  /** Lets the driver poll this many more times. */
  const polls = (count) => client.states.take(client.states.events.length + count);
  return { ...arm, ...client, polls };
}
