import { exportRamps, judge, TASK } from '../ramp-dataset.js';

it("exports rosbags' ramps so that pyarrow reads them, and numpy agrees with the statistics", async () => {
  expect(await judge('pyarrow_peer.py', await exportRamps())).toMatchObject({
    info: {
      codebase_version: 'v3.0',
      fps: 10,
      total_episodes: 3,
      total_frames: 68,
      splits: { train: '0:3' },
      features: { 'observation.state': { names: ['waist', 'shoulder', 'elbow'] } },
    },
    lengths: [21, 35, 12],
    tasks: [{ task_index: 0, task: TASK }],
    taskIndexColumns: ['task'],
  });
});
