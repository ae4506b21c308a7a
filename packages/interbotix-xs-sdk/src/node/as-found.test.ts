import { INSTRUCTIONS } from '@taxelkit/dynamixel/internal';
import { faultyArm, WX250S } from '../../test/faulty-arm.js';

const READS = [INSTRUCTIONS.ping, INSTRUCTIONS.read, INSTRUCTIONS.syncRead];
const isWrite = ({ instruction }) => !READS.includes(instruction);

/** The servos have torque and these registers, as another program left them. */
async function watchedArm(registersById) {
  const arm = await faultyArm();
  for (const servo of arm.servos) {
    servo.registers.set('Goal_Position', Math.round(servo.shaft));
    servo.registers.set('Torque_Enable', 1);
  }
  for (const [id, registers] of Object.entries(registersById))
    for (const [name, value] of Object.entries(registers)) arm.servo(Number(id)).registers.set(name, value);
  const client = await arm.drive({ ...WX250S, start_as_found: true });
  const polls = (count) => client.states.take(client.states.events.length + count);
  return { ...arm, ...client, polls };
}

it.each([
  ["a shadow whose kind of profile is not its master's", { 3: { Drive_Mode: 5 } }],
  ['a joint that bears a current', { 1: { Operating_Mode: 0, Goal_Current: 20 } }],
  ['a joint that turns', { 1: { Operating_Mode: 1, Goal_Velocity: 1 } }],
  ['a watchdog that is set', { 1: { Bus_Watchdog: 100 } }],
  ['a watchdog that has tripped', { 1: { Bus_Watchdog: -1 } }],
])('writes nothing from start to stop, with %s', async (_name, registersById) => {
  const { runtime, packets, polls } = await watchedArm(registersById);
  await polls(30);
  await runtime.stop();
  expect(packets.events.filter(isWrite)).toEqual([]);
});

it('writes nothing to a servo that has restarted', async () => {
  const { servo, packets, logged } = await watchedArm({ 1: { Profile_Velocity: 131 } });
  servo(1).reboot();
  await logged(/Read the settings of waist/);
  expect(packets.events.filter(isWrite)).toEqual([]);
});

it('drives a joint once it is commanded, with its profile first, and still only watches the others', async () => {
  const arm = await watchedArm({ 1: { Profile_Velocity: 131 }, 3: { Drive_Mode: 5 } });
  arm.servo(1).reboot();
  await arm.logged(/Read the settings of waist/);
  await arm.call('torque_enable', 'waist', { enable: true });
  arm.command('waist', 0.2);
  await arm.reaches('waist', 0.2);
  expect([arm.register(1, 'Profile_Velocity'), arm.register(3, 'Drive_Mode')]).toEqual([131, 5]);
});

it('obeys a first command that no call came before', async () => {
  const { command, reaches, register } = await watchedArm({});
  command('waist', 0.2);
  await reaches('waist', 0.2);
  expect(register(1, 'Goal_Position')).toBe(2178);
});

it('stops a joint that was left turning when it is first called on', async () => {
  const { call, register } = await watchedArm({ 1: { Operating_Mode: 1, Goal_Velocity: 1 } });
  await call('torque_enable', 'waist', { enable: true });
  expect(register(1, 'Goal_Velocity')).toBe(0);
});
