// The least that any bridge must do: receive, parse, and publish bytes of the right size.
import { WebSocket } from 'ws';
import { loadPipeline } from './pipeline.js';
import { plainPublisher } from './plain-rclnodejs.js';

const publisher = await plainPublisher('/x_taxel_ah');
const cdr = Buffer.from((await loadPipeline('XR23AHLCPP')).toCdr());
// The subscriber reads only the first module's counter and time. They follow the list of 18 model names.
const COUNTER_OFFSET = 28 + 18 * 12;
const TIME_OFFSET = COUNTER_OFFSET + 8;

new WebSocket(`ws://127.0.0.1:${process.argv[2] ?? ''}`)
  .on('open', () => console.error('Connected to the simulator'))
  .on('message', (data: Buffer) => {
    const frame = JSON.parse(data.toString()) as { message: number; time: number };
    cdr.writeUInt32LE(frame.message, COUNTER_OFFSET);
    cdr.writeDoubleLE(frame.time, TIME_OFFSET);
    publisher.publish(cdr);
  });
