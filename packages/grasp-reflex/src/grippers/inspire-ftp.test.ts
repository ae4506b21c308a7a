import { ftpHandNode } from '@taxelkit/inspire-ftp-hand';
import { HandCtrl, HandState } from '@taxelkit/inspire-hand-msgs';
import { Runtime } from '@taxelkit/ros-runtime';
import { Trigger } from '@taxelkit/standard-msgs';
import { GraspState, Touch } from '@taxelkit/taxelkit-msgs';
import { startNodes, useFakeTime } from '@taxelkit/testing';
import { touchProcessorNode } from '@taxelkit/touch-processor';
import { graspReflexNode } from '../index.js';

const CAP_COUNTS = 60_000;

async function startHand(parameters, objectAngle) {
  const run = useFakeTime(jest);
  const { user, listen } = await run(
    startNodes(
      Runtime,
      [ftpHandNode, { ip: 'sim', unitree_dds: false, sim_object_angle: objectAngle }],
      [touchProcessorNode, {}],
      [graspReflexNode, { gripper: 'inspire_ftp', max_force: CAP_COUNTS, ...parameters }],
    ),
  );
  const states = listen(GraspState, 'grasp_reflex/state');
  const angles = listen(HandState, 'inspire_hand/r/state', ({ angle_act }) => [...angle_act]).events;
  const commands = listen(HandCtrl, 'inspire_hand/r/ctrl').events;
  const loads = listen(Touch, 'touch', ({ pads }) =>
    pads.filter(({ name }) => name.endsWith('_top')).map((pad) => pad.normal_load),
  ).events;
  const pass = (durationMs) => jest.advanceTimersByTimeAsync(durationMs);
  await pass(600);
  return {
    angles,
    commands,
    loads,
    pass,
    call: (name) => run(user.callService(Trigger, `grasp_reflex/${name}`, {})),
    until: (wanted) => run(states.next(({ state }) => state === wanted)),
  };
}

it('closes each finger to the set load, and leaves the thumb rotation and the limits alone', async () => {
  const { angles, commands, loads, pass, call, until } = await startHand({}, 900);
  expect(commands).toEqual([]);
  expect(await call('grasp')).toMatchObject({ success: true });
  expect(await until('holding')).toMatchObject({ unit: 'counts', shear_force: NaN, max_force: CAP_COUNTS });
  await pass(700);
  expect(loads.at(-1)).toHaveLength(5);
  expect(Math.min(...loads.at(-1))).toBeGreaterThan(10_000);
  expect(Math.max(...loads.at(-1))).toBeLessThan(25_000);
  expect(Math.max(...loads.flat())).toBeLessThan(CAP_COUNTS);

  await call('release');
  await pass(500);
  expect(angles.at(-1)).toEqual(Array(6).fill(1000));
  expect(commands.filter(({ mode, angle_set }) => mode !== 1 || angle_set[5] !== -1)).toEqual([]);
});

it('closes only the fingers whose pads are named, and ends empty on nothing', async () => {
  const pinch = { pads: ['fingerfour_top', 'inspire_hand/r/touch/fingerfive_top'], closed_position: 800 };
  const { angles, pass, call, until } = await startHand({ ...pinch, closing_speed: 0.5 }, 0);
  await call('grasp');
  await until('empty');
  await pass(200);
  expect(angles.at(-1)).toEqual([1000, 1000, 1000, 800, 800, 1000]);
});

it('closes more slowly under a low cap, so that the first touch stays below it', async () => {
  const { loads, call, until } = await startHand({ max_force: 15_000 }, 970);
  await call('grasp');
  await until('holding');
  expect(Math.max(...loads.flat())).toBeLessThan(15_000);
});

it('names the hand that it listens for', async () => {
  const { call } = await startHand({ side: 'l' }, 0);
  expect(await call('grasp')).toEqual({
    success: false,
    message: expect.stringMatching(/inspire_hand\/l\/touch/),
  });
});
