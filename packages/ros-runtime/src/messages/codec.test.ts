import { Header } from '@taxelkit/standard-msgs';
import { codecFor } from './codec.js';
import { toExactJsonValue } from './to-json.js';

it('writes the bytes that ROS expects, counting a string in UTF-8', () => {
  expect([...codecFor(Header).encode({ stamp: { sec: 1, nanosec: 258 }, frame_id: '°C' })]).toEqual([
    ...[0, 1, 0, 0], // little-endian CDR
    ...[1, 0, 0, 0, 2, 1, 0, 0], // stamp
    ...[4, 0, 0, 0, 0xc2, 0xb0, 0x43, 0], // length, text, terminator
  ]);
});

it('writes the declared defaults of omitted fields, in nested messages too', () => {
  const definition = `Inner inner\nint32 last\n${'='.repeat(80)}\nMSG: demo/Inner\nint32[] list [1, 2]\nstring text "héllo"`;
  const codec = codecFor({ typeName: 'demo/msg/Outer', definition });
  expect(toExactJsonValue(codec.decode(codec.encode({ last: 7 })))).toEqual({
    inner: { list: [1, 2], text: 'héllo' },
    last: 7,
  });
});

it('spells JSON as rosbridge does', () => {
  const message = {
    bytes: Uint8Array.of(1, 2),
    floats: Float32Array.of(NaN, 0.5),
    big: 7n,
    list: [{ x: Infinity }],
  };
  expect(toExactJsonValue(message)).toEqual({
    bytes: 'AQI=',
    floats: [null, 0.5],
    big: 7,
    list: [{ x: null }],
  });
});
