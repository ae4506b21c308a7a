import { INSTRUCTIONS, MODELS, SimulatedServoBus } from '@taxelkit/dynamixel/internal';
import { scratchFile } from '@taxelkit/testing';
import { faultyArm, WX250S } from '../../test/faulty-arm.js';
import { loadRobotConfig, simulateServos } from '../index.js';

const stockArm = async (robot_model) => simulateServos(await loadRobotConfig({ robot_model }));
const isWrite = ({ instruction }) =>
  instruction === INSTRUCTIONS.write || instruction === INSTRUCTIONS.syncWrite;
const servosOf = (...models) =>
  new SimulatedServoBus(models.map(([id, name]) => ({ id, model: MODELS[name] })));
const onlyPan = (more = '') => ({
  motor_configs: scratchFile('pan.yaml', `joint_order: [pan]\nmotors: {pan: {ID: 1}}\n${more}`),
});

it.each([
  ['wx250', 'wx250s'],
  ['wx250s', 'wx250'],
  ['px100', 'px150'],
  ['wx250s', 'vx300s'],
  ['wx200', 'rx200'],
])('refuses to drive as a %s what is a %s, and writes nothing', async (robot_model, realModel) => {
  const { drive, packets } = await faultyArm(await stockArm(realModel));
  await expect(drive({ robot_model })).rejects.toThrow(`robot_model:=${realModel}. Nothing was written`);
  expect(packets.events.filter(isWrite)).toEqual([]);
});

it('goes on with a warning when told to', async () => {
  const { drive } = await faultyArm();
  const { logs } = await drive({ robot_model: 'wx250', ignore_arm_mismatch: true });
  expect(logs.events.join('\n')).toMatch(/robot_model:=wx250s. Going on[^]*left alone: ID 9 \(XL430-W250\)/);
});

it('starts a stock arm with no warning, and its ALOHA version with one', async () => {
  const stock = await (await faultyArm()).drive();
  expect(stock.logs.events.filter((text) => !text.startsWith('Overwriting'))).toEqual([
    'InterbotixRobotXS is up!',
  ]);
  const aloha = await (await faultyArm(await stockArm('aloha_wx250s'))).drive();
  expect(aloha.logs.events.join()).toMatch(
    /gripper \(ID 9\) is an XC430-W150, where a wx250s has an XL430-W250/,
  );
});

it('shares a bus, and leaves the other servos alone', async () => {
  const arm = await faultyArm(servosOf(...[1, 2, 3, 4, 5, 6, 7, 8, 200].map((id) => [id, 'XL430-W250'])));
  const { logs } = await arm.drive({ robot_model: 'px100' });
  expect(logs.events.join()).toMatch(/left alone: ID 6 .* ID 200/);
  expect([6, 200].map((id) => arm.servo(id).counts)).toEqual(
    Array(2).fill({ eepromWrites: 0, releases: 0, engagements: 0 }),
  );
});

describe('old firmware', () => {
  async function withFirmware(version) {
    const arm = await faultyArm();
    for (const { registers } of arm.servos) registers.set('Firmware_Version', version);
    return arm;
  }
  const VELOCITY_PROFILE = {
    ...WX250S,
    mode_configs: scratchFile('modes.yaml', 'groups: {arm: {profile_velocity: 100}}'),
  };

  it.each([
    [41, WX250S, /waist has firmware 41, and a time profile needs 42/],
    [37, { ...VELOCITY_PROFILE, bus_watchdog_ms: 200 }, /firmware 37, and bus_watchdog_ms needs 38/],
  ])('%i is refused for a feature that it lacks', async (version, parameters, message) => {
    const { drive, packets } = await withFirmware(version);
    await expect(drive(parameters)).rejects.toThrow(message);
    expect(packets.events.filter(isWrite)).toEqual([]);
  });

  it('works without those features, and does not move when it is asked for one', async () => {
    const { drive, register } = await withFirmware(37);
    const { command, reaches, call, logged } = await drive(VELOCITY_PROFILE);
    command('waist', 0.1);
    await reaches('waist', 0.1);
    await call('set_operating_modes', 'arm', {
      mode: 'position',
      profile_type: 'time',
      profile_velocity: 2000,
    });
    command('waist', 1);
    await logged(/leave waist alone, because waist has firmware 37/);
    expect(register(1, 'Profile_Velocity')).toBe(100);
  });
});

// From ROBOTIS's e-manual and model files.
it.each([
  1000, 1001, 1010, 1011, 1020, 1030, 1040, 1050, 1060, 1070, 1080, 1090, 1100, 1101, 1110, 1111, 1120, 1130,
  1140, 1150, 1160, 1170, 1180, 1270, 1280, 1310,
])('drives a servo with the model number %i', async (modelNumber) => {
  const { name } = Object.values(MODELS).find((model) => model.modelNumber === modelNumber);
  const { drive } = await faultyArm(servosOf([1, name]));
  const { call, command, reaches } = await drive(onlyPan());
  await call('torque_enable', 'pan', { enable: true });
  command('pan', 0.05);
  await reaches('pan', 0.05);
});

it('says that a gripper has not been calibrated', async () => {
  const { drive } = await faultyArm(servosOf([1, 'XM430-W350']));
  const { health } = await drive(onlyPan('grippers: {pan: {type: rack_and_pinion, calibrate: true}}'));
  expect(await health.next()).toMatchObject({ level: 1, message: 'Not calibrated: pan. Run gripper_calib' });
});
