import { runExample } from './example.js';

await runExample(
  'inspire_dds_publish',
  'Bends and opens four fingers, slowly and under a force limit',
  (dds, topics, node) => {
    const write = dds.createWriter(topics.ctrl);
    node.createTimer({ periodMs: 50 }, () => {
      const angle = Math.round(650 + 350 * Math.cos(performance.now() / 1000));
      write({
        mode: 0b1101, // speed, force and angle
        angle_set: [angle, angle, angle, angle, -1, -1],
        force_set: Array<number>(6).fill(500),
        speed_set: Array<number>(6).fill(300),
        pos_set: [],
      });
    });
  },
);
