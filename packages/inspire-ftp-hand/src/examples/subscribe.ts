import { runExample } from './example.js';

await runExample(
  'inspire_dds_subscribe',
  "Prints the hand's angles, forces and firmest touch",
  (dds, topics) => {
    dds.subscribe(topics.state, ({ angle_act, force_act }) =>
      console.log(`angles ${angle_act.join(' ')}, forces ${force_act.join(' ')}`),
    );
    dds.subscribe(topics.touch, (regions) =>
      console.log(`touch ${Math.max(...Object.values(regions).flatMap((taxels) => Array.from(taxels)))}`),
    );
  },
);
