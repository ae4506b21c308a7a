import { codecFor } from '@taxelkit/ros-runtime/internal';
import { propertySettings } from '@taxelkit/testing';
import { XTaxelSensorTArray } from '@taxelkit/xela-taxel-msgs';
import fc from 'fast-check';
import { xelaFrames } from './pad-frames.js';

const triples = (value) => fc.array(fc.record({ x: value, y: value, z: value }));
const names = fc.array(fc.string());
const pad = fc.record({
  time: fc.double(),
  model: fc.string(),
  sensor_pos: fc.nat(255),
  frame_ids: names,
  taxels: triples(fc.nat(65_535)),
  forces: triples(fc.float()),
  temps: fc.array(fc.float()),
});
const message = fc.record({
  header: fc.record({ stamp: fc.record({ sec: fc.integer(), nanosec: fc.nat(1e9) }), frame_id: fc.string() }),
  md_frame_ids: names,
  x_modules: fc.array(pad),
});

it("reads what Foxglove's encoder wrote", () => {
  fc.assert(
    fc.property(message, (sent) => {
      const { header, frames } = xelaFrames(codecFor(XTaxelSensorTArray).encode(sent));
      expect([
        header,
        frames.map(({ name, sensorTimeSec, values }) => [name, sensorTimeSec, values]),
      ]).toEqual([
        sent.header,
        sent.x_modules.map(({ sensor_pos, time, taxels, forces }) => [
          `sensor_${sensor_pos}`,
          time,
          (forces.length > 0 ? forces : taxels).flatMap(({ x, y, z }) => [x, y, z]),
        ]),
      ]);
    }),
    propertySettings(200),
  );
});

it('never gives more values than a damaged message has bytes for', () => {
  fc.assert(
    fc.property(message, fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1 }), (sent, changes) => {
      const cdr = codecFor(XTaxelSensorTArray).encode(sent);
      for (const [at, byte] of changes) cdr[4 + (at % (cdr.length - 4))] = byte;
      let valueCount = 0;
      try {
        for (const { values } of xelaFrames(cdr).frames) valueCount += values.length;
      } catch (error) {
        expect(error.message).toBe('The message is cut short');
      }
      expect(2 * valueCount).toBeLessThan(cdr.length);
    }),
    propertySettings(300),
  );
});
