import { exportRamps, judge, TASK } from '../ramp-dataset.js';

/** Importing torch alone can take a minute. */
const TORCH_MS = 600_000;
let dataset;

beforeAll(async () => {
  dataset = await exportRamps();
});

it(
  'loads the values, pictures, task and action windows in LeRobot',
  async () => {
    expect(await judge('lerobot_peer.py', dataset)).toEqual({ frames: 68, middleFrames: 35, tasks: [TASK] });
  },
  TORCH_MS,
);

it(
  'trains ACT, whose actions then depend on touch',
  async () => {
    const result = await judge('act_peer.py', dataset);
    expect(result).toMatchObject({ isFinite: true, changeByNothing: 0 });
    expect(result.changeByTouch).toBeGreaterThan(0.001);
  },
  TORCH_MS,
);
