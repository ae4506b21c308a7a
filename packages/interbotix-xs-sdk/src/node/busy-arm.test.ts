import { findPackets, INSTRUCTIONS, REGISTERS } from '@taxelkit/dynamixel/internal';
import { scratchFile } from '@taxelkit/testing';
import { serveServos } from '../../test/arm-rig.js';
import { gripperCalibNode } from '../index.js';

/** Acts once, when the driver next reads or writes this register of this servo. */
function onAccess(simulator, id, instruction, name, act) {
  simulator.onRequest = (frame) => {
    const packet = findPackets(frame).next().value;
    if (packet.id !== id || packet.instruction !== instruction) return;
    if (packet.parameters.readUInt16LE() !== REGISTERS[name].address) return;
    simulator.onRequest = () => undefined;
    act();
  };
}

async function startTurning(joint) {
  const servos = await serveServos();
  const client = await servos.drive();
  await client.call('set_operating_modes', joint, { mode: 'velocity' });
  client.command(joint, 0.5);
  await client.states.next(({ velocity }) => velocity.some((speed) => speed > 0.4));
  return { ...servos, ...client };
}

it.each([
  ['torque_enable', { enable: true }],
  ['set_operating_modes', { mode: 'velocity', profile_acceleration: 5 }],
])('obeys a command that comes during a %s that releases nothing', async (service, request) => {
  const { simulator, call, command, register } = await startTurning('waist');
  onAccess(simulator, 1, INSTRUCTIONS.read, 'Drive_Mode', () => command('waist', 0));
  await call(service, 'waist', request);
  // The answer to a read shows that all before it has arrived.
  await call('get_motor_registers', 'waist', { reg: 'LED' });
  expect(register(1, 'Goal_Velocity')).toBe(0);
});

it('stops a turning joint whose shadow is silent', async () => {
  const { simulator, command, register, logged, call } = await startTurning('shoulder');
  simulator.servos.get(3).isPluggedIn = false;
  await logged(/shoulder_shadow \(ID 3\) is missing/);
  command('shoulder', 0);
  await call('get_motor_registers', 'arm', { reg: 'LED' });
  expect(register(2, 'Goal_Velocity')).toBe(0);
  command('shoulder', 1);
  await logged(/Refused a goal: shoulder_shadow is silent/);
});

it('never plays the angles of a trajectory as speeds', async () => {
  const { drive, simulator, register } = await serveServos();
  const { call, play, logged } = await drive();
  const points = [0, 0.4, 0.5].map((seconds) => [seconds, { positions: [1] }]);
  onAccess(simulator, 1, INSTRUCTIONS.read, 'Drive_Mode', () => play('waist', points));
  await call('set_operating_modes', 'waist', { mode: 'velocity' });
  await logged(/Refused a command on joint_trajectory: Point 1 has 0 velocities/);
  expect(register(1, 'Goal_Velocity')).toBe(0);
});

it('ends a trajectory when torque goes off through its register', async () => {
  const { drive } = await serveServos();
  const { call, play, logs, states } = await drive();
  play(
    'waist',
    [0, 50].map((seconds) => [seconds, { positions: [1] }]),
  );
  await states.next(({ position }) => position[0] > 0);
  await call('set_motor_registers', 'waist', { reg: 'Torque_Enable', value: 0 });
  expect(logs.events.join()).toMatch(/Ended the trajectory/);
});

it('forgets a cap on the PWM when the mode changes through its register', async () => {
  const { drive, register } = await serveServos();
  const { call } = await drive();
  await call('set_motor_registers', 'waist', { reg: 'Goal_PWM', value: 500 });
  await call('torque_enable', 'waist', { enable: false });
  await call('set_motor_registers', 'waist', { reg: 'Operating_Mode', value: 16 });
  await call('torque_enable', 'waist', { enable: true });
  await call('torque_enable', 'waist', { enable: true });
  expect(register(1, 'Goal_PWM')).toBe(0);
});

it.each([
  ['Torque_Enable', 2000],
  ['Operating_Mode', 1500],
])('keeps torque and a profile when a shadow drops out at the %s of a mode change', async (name, profile) => {
  const { drive, simulator, register } = await serveServos();
  const { call } = await drive();
  onAccess(simulator, 3, INSTRUCTIONS.write, name, () => (simulator.servos.get(3).isPluggedIn = false));
  await call('set_operating_modes', 'shoulder', { mode: 'ext_position', profile_velocity: 1500 });
  expect([register(2, 'Torque_Enable'), register(2, 'Profile_Velocity')]).toEqual([1, profile]);
});

it('names a shadow that has come back limp, because its master then bears the load alone', async () => {
  const { drive, simulator } = await serveServos();
  const { call, logged, health } = await drive();
  simulator.servos.get(3).reboot();
  expect(await logged(/Restored/)).toMatch(/Limp until torque_enable is called: shoulder_shadow/);
  expect((await health.next()).message).toMatch(/shoulder_shadow \(ID 3\): limp/);
  await call('torque_enable', 'shoulder', { enable: true });
  await health.next(({ level }) => level === 0);
});

it('does not take a gripper that fails on its way for closed', async () => {
  const motor_configs = scratchFile(
    'rack.yaml',
    'joint_order: [jaw]\nmotors: {jaw: {ID: 1}}\ngrippers: {jaw: {type: rack_and_pinion, calibrate: true}}',
  );
  const mode_configs = scratchFile('modes.yaml', 'singles: {jaw: {operating_mode: pwm}}');
  const { drive, simulator } = await serveServos({ motor_configs, mode_configs });
  const { states, logged, runtime } = await drive({}, [gripperCalibNode, { motor_configs }]);
  await states.next(({ position }) => position[0] < 0);
  simulator.servos.get(1).fail(0x04);
  await expect(Promise.race([runtime.finished, logged(/is closed at/)])).rejects.toThrow(/jaw has no torque/);
});
