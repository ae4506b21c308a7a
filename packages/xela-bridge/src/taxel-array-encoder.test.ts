import { codecFor } from '@taxelkit/ros-runtime/internal';
import { XTaxelSensorTArray } from '@taxelkit/xela-taxel-msgs';
import fc from 'fast-check';
import { encodeTaxelArray } from './index.js';

const text = fc.string({ unit: 'grapheme', maxLength: 9 });
const list = (item, length) => fc.array(item, { minLength: length, maxLength: length });
const float = fc.oneof(fc.double({ min: -1e6, max: 1e6, noNaN: true }), fc.constantFrom(0, NaN));

const mappedModule = fc.integer({ min: 1, max: 9 }).chain((count) =>
  fc.record({
    layout: fc.shuffledSubarray([...Array(count).keys()]).chain((taxelIndices) =>
      fc.record({
        model: text,
        sensorPos: fc.nat(255),
        frameIds: list(text, taxelIndices.length),
        taxelIndices: fc.constant(taxelIndices),
      }),
    ),
    source: fc.record({
      timeSec: float,
      counts: list(fc.nat(65535), 3 * count),
      forcesN: fc.oneof(fc.constant([]), list(float, 3 * count)),
      temperaturesK: fc.oneof(fc.constant([]), list(float, count)),
    }),
  }),
);

const header = fc.record({
  stamp: fc.record({ sec: fc.integer(), nanosec: fc.nat(999_999_999) }),
  frameId: text,
  message: fc.integer({ min: 0, max: 2 ** 32 - 1 }),
});

function asMessage({ stamp, frameId, message }, modules) {
  const triple = (values) => (index) => ({
    x: values[3 * index],
    y: values[3 * index + 1],
    z: values[3 * index + 2],
  });
  return {
    header: { stamp, frame_id: frameId },
    md_frame_ids: modules.map(({ layout }) => layout.model),
    x_modules: modules.map(({ layout, source }) => ({
      message,
      time: source.timeSec,
      model: layout.model,
      sensor_pos: layout.sensorPos,
      frame_ids: layout.frameIds,
      taxels: layout.taxelIndices.map(triple(source.counts)),
      forces: source.forcesN.length > 0 ? layout.taxelIndices.map(triple(source.forcesN)) : [],
      temps: layout.taxelIndices
        .map((index) => source.temperaturesK[index])
        .map((kelvin) => (kelvin > 0 ? kelvin - 273.15 : NaN)),
    })),
  };
}

it("writes the same bytes as the library's encoder", () => {
  // Dirty memory would show any padding that the encoder leaves unwritten.
  jest.spyOn(Buffer, 'allocUnsafe').mockImplementation((size) => Buffer.alloc(size, 0xaa));
  fc.assert(
    fc.property(header, fc.array(mappedModule, { maxLength: 4 }), (header, modules) => {
      const ours = encodeTaxelArray({ ...header, timeSecOf: (sent) => sent }, modules);
      const theirs = codecFor(XTaxelSensorTArray).encode(asMessage(header, modules));
      expect(Buffer.from(ours).toString('hex')).toBe(Buffer.from(theirs).toString('hex'));
    }),
    { seed: 1, numRuns: 500 },
  );
});
