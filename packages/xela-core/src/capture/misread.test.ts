import { scratchFile } from '@taxelkit/testing';
import { readCapture } from '../index.js';

async function entriesOf(content, options) {
  const entries = [];
  for await (const entry of readCapture(scratchFile('capture', content), options)) entries.push(entry);
  return entries;
}
const modulesOf = async (content, options) =>
  (await entriesOf(content, options)).map((entry) => entry.frame?.modules ?? entry.reason);
const refusal = (message) => ({ code: 'CAPTURE_INVALID', message: expect.stringMatching(message) });

describe('pads side by side', () => {
  it.each([
    ['repeated names', 'Time,1X,1Y,1Z,1X,1Y,1Z'],
    ["pandas' names", 'Time,1X,1Y,1Z,1X.1,1Y.1,1Z.1'],
  ])('reads both under %s', async (_form, header) => {
    const [{ frame, json }] = await entriesOf(`${header}\n9.5,1,2,3,4,5,6\n`);
    expect(frame.modules).toMatchObject([
      { sensorPos: 1, timeSec: 9.5, counts: [1, 2, 3] },
      { sensorPos: 2, timeSec: 9.5, counts: [4, 5, 6] },
    ]);
    expect(JSON.parse(json)[2].integer).toEqual([4, 5, 6]);
  });

  it('gives each its own time and size, and goes on when one has ended', async () => {
    const header = 'Send time,1X,1Y,1Z,Send time.1,1X.1,1Y.1,1Z.1,2X,2Y,2Z';
    expect(await modulesOf(`${header}\n1.5,1,2,3,1.6,4,5,6,7,8,9\n,,,,1.7,9,8,7,6,5,4\n`)).toMatchObject([
      [
        { model: 'uSPa11', timeSec: 1.5, counts: [1, 2, 3] },
        { model: 'uSPa21', timeSec: 1.6, counts: [4, 5, 6, 7, 8, 9] },
      ],
      [{ sensorPos: 2, timeSec: 1.7, counts: [9, 8, 7, 6, 5, 4] }],
    ]);
  });

  it('refuses one model for pads of two sizes', async () => {
    const content = '1X,1Y,1Z,1X,1Y,1Z,2X,2Y,2Z\n1,2,3,4,5,6,7,8,9\n';
    await expect(entriesOf(content, { csvModel: 'mine' })).rejects.toThrow(/1 and 2 taxels/);
  });
});

describe('columns', () => {
  it.each([
    ['Time', '12.5'],
    ['time_s', '12.5'],
    ['TIMESTAMP', '12.5'],
    ['Time (ms)', '12500'],
    ['Send time [us]', '12500000'],
  ])('takes the time from %s', async (name, cell) => {
    expect(await modulesOf(`${name},1X,1Y,1Z\n${cell},1,2,3\n`)).toMatchObject([[{ timeSec: 12.5 }]]);
  });

  it('takes a time that stands there in two units for one', async () => {
    const content = 'Time (s),Time (min),1X,1Y,1Z\n30,0.5,1,2,3\n';
    expect(await modulesOf(content)).toMatchObject([[{ timeSec: 30 }]]);
  });

  it.each([
    ['Time (s)', 0],
    ['Send time', 0],
    ['Time', 1700000000],
  ])('reads a row every ten seconds under %s from %d', async (name, startSec) => {
    const content = `${name},1X,1Y,1Z\n${startSec},1,2,3\n${startSec + 10},1,2,4\n`;
    expect((await modulesOf(content))[1]).toMatchObject([{ timeSec: startSec + 10 }]);
  });

  it('passes over an index, notes and a derived column', async () => {
    const content = ',Send time,Clock,1X,1Y,1Z,1Z zeroed,Notes\n0,1.5,9,1,2,3,0,"soft, then hard"\n';
    expect(await modulesOf(content)).toMatchObject([[{ timeSec: 1.5, counts: [1, 2, 3] }]]);
  });

  it.each([
    ['1X,1Y,1Z,1Z', /capture:2: column "1Z" repeats/],
    ['1X,1X.1,1Y,1Y.1,1Z,1Z.1', /capture:2: column "1X.1" repeats/],
    ['0X,0Y,0Z,1X,1Y,1Z', /capture:2: .* lacks the X column for taxel 2/],
    ['1X,1Y,1Z,Froce 1X,Force 1Y,Force 1Z', /capture:2: .* lacks the force X column for taxel 1/],
    ['1X,1Y,1Z,2X,2Y,2Z,Force 1X,Force 1Y,Force 1Z', /capture:2: .* forces for 1/],
    ['1X,1Y,1Z,F1X,F1Y,F1Z', /capture:2: column "F1X" would be ignored/],
    ['1X,1Y,1Z,Fx1,Fy1,Fz1', /capture:2: column "Fx1" would be ignored/],
    ['1X,1Y,1Z,Force 1X (mN),Force 1Y (mN),Force 1Z (mN)', /capture:2: .* must be in newtons/],
    ['Clock,1X,1Y,1Z', /capture:3: column "Clock" would be ignored/],
  ])('refuses the header %s', async (header, message) => {
    const row = header.replace(/[^,]+/g, '1');
    await expect(entriesOf(`Title\n${header}\n${row}\n`)).rejects.toMatchObject(refusal(message));
  });

  it.each([
    ['Zeit,1X,1Y,1Z\n1700000000.5,1,2,3\n', /capture:2: column "Zeit" would be ignored/],
    ['Time,1X,1Y,1Z\n0,1,2,3\n17,1,2,4\n', /capture:3: column "Time" does not seem to hold seconds/],
    ['Time,1X,1Y,1Z\n12:30:01,1,2,3\n', /line 2: column "Time" holds "12:30:01"/],
    ['Time,1X,1Y,1Z\n1,1,2,3\n1,1,1,2,3\n1,2,1,2,3\n1,3,1,2,3\n', /capture:5: .* decimal commas/],
  ])('refuses %j', async (content, message) => {
    await expect(entriesOf(content)).rejects.toMatchObject(refusal(message));
  });
});

describe('a last row without a line end', () => {
  const header = '1X,1Y,1Z,Force 1X,Force 1Y,Force 1Z\n';
  const lastOf = async (...forces) =>
    (await modulesOf(header + forces.map((row) => `1,2,3,${row}`).join('\n'))).at(-1);

  it.each(['', '1', '12', '12.', '12.7'])('is dropped when 12.75 reads %j', async (cut) => {
    expect(await lastOf('0.10,0.25,11.50', `0.10,0.25,${cut}`)).toBe('invalid_csv');
    expect(await lastOf('0,0.5,12.75', `0,0.5,${cut}`)).toBe('invalid_csv');
  });

  it('is refused when it is the only one', async () => {
    await expect(lastOf('0.5,0.25,1')).rejects.toThrow(/line 2: the file breaks off/);
  });

  it.each([
    ['0.5,0.25,12.75', '0.5,0.25,3.5', 3.5],
    ['0.10,0.25,12.75', '0.10,0.25,9.50', 9.5],
    ['0,1,2', '0,1,3', 3],
    ['0.01234,0.0567,0.04321', '0.01234,0.0567,0.041', 0.041],
    ['0.1,0.2,0.30000000000000004', '0.1,0.2,0.7123456789', 0.7123456789],
    ['0.125,0.25,0.875', '0.0,0.0,0.0', 0],
    ['0.5,0.25,12.75', '0,0,0', 0],
  ])('is read after %s when it is %s', async (above, last, forceN) => {
    expect((await lastOf(above, last))[0].forcesN[2]).toBe(forceN);
  });

  it('is dropped when it breaks off inside its time', async () => {
    expect((await modulesOf('1X,1Y,1Z,Time\n1,2,3,100.25\n1,2,3,10')).at(-1)).toBe('invalid_csv');
  });
});

const jsonFrame = (time, count, message = 1) =>
  JSON.stringify({ message, time, 1: { sensor: 1, model: 'uSPa11', integer: [count, 0, 0] } });

// Both forms have their first frame on line 2.
describe.each([
  ['CSV', (rows) => `Time,1X,1Y,1Z\n${rows.map(([time, count]) => `${time},${count},0,0\n`).join('')}`],
  ['JSON', (rows) => `\n${rows.map(([time, count]) => jsonFrame(time, count)).join('\n')}`],
])('times in %s', (_form, write) => {
  const changing = (times) => write(times.map((time, index) => [time, index]));
  const timesOf = async (content, options) => (await modulesOf(content, options)).map(([pad]) => pad.timeSec);

  it.each([
    ['whole seconds', [7, 7, 8], /capture:3: different readings share the time 7/],
    ['tenths of a second', [7.1, 7.1, 7.1, 7.2], /capture:3: different readings/],
    ['each time twice', [7.01, 7.01, 7.043, 7.043, 7.076], /capture:5: different readings/],
    ['a clock that stops', [6.99, ...Array(60).fill(7.01)], /capture:4: different readings/],
    ['the newest first', [7.3, 7.2, 7.1], /capture:3: the time runs backwards, from 7.3 to 7.2/],
    ['the newest first at 500 Hz', [7.02, 7.018, 7.016, 7.014, 7.012], /capture:5: the time runs backwards/],
    ['a fine clock that turns coarse', [6.01, 6.01, 6.02, ...Array(20).fill(7), 8], /capture:6: different/],
    ['two frames swapped', [7.1, 7.3, 7.2, 7.4], /capture:4: the time runs backwards/],
    ['a last frame out of place', [7.1, 7.3, 7.2], /capture:4: the time runs backwards/],
    ['milliseconds', [1700000000000], /capture:2: .* too large to be in seconds/],
  ])('refuses %s, unless the times are unused', async (_fault, times, message) => {
    await expect(entriesOf(changing(times))).rejects.toMatchObject(refusal(message));
    await expect(entriesOf(changing(times), { times: 'paced' })).rejects.toMatchObject(refusal(message));
    expect(await timesOf(changing(times), { times: 'unused' })).toEqual(times);
  });

  it.each([
    ['one reading a second', [7, 8, 9]],
    ['a clock that ticks every 10 ms', [7.01, 7.01, 7.02, 7.02, 7.03]],
    ['one shared time', [7.1, 7.2, 7.2, 7.3]],
    ['a fine clock with a pause', [7.01, 7.01, 7.02, 7.02, 7.02, 7.08, 7.08, 7.08, 7.2]],
    ['jitter at 500 Hz', [7.001, 7.004, 7.003, 7.006, 7.0055, 7.005, 7.011, 7.01]],
    ['two recordings joined', [7.1, 7.2, 7.3, 7.1, 7.2]],
  ])('reads %s', async (_kind, times) => {
    expect(await timesOf(changing(times))).toEqual(times);
  });

  it('reads readings that repeat with their time', async () => {
    const times = [7, 7, 7, 8, 8, 8];
    expect(await timesOf(write(times.map((time) => [time, time])))).toEqual(times);
  });

  it('reads a time that never changes only for a caller with its own clock', async () => {
    const times = Array(60).fill(7.5);
    expect(await timesOf(changing(times), { times: 'paced' })).toEqual(times);
    await expect(entriesOf(changing([7.5, 7.5]))).rejects.toMatchObject(
      refusal(/capture:3: different readings/),
    );
  });
});

describe('JSON keys', () => {
  const pad = (more = '') => `{"sensor":1,"model":"uSPa11","integer":[1,2,3]${more}}`;

  it.each([
    [`"1":${pad()},"1":${pad()}`, /the key "1" comes twice/],
    [`"1":${pad(',"integer":[4,5,6]')}`, /the key "integer" comes twice/],
    [`"1":${pad()},"pad2":${pad()}`, /the module under "pad2" would be ignored/],
    [`"Time":5,"1":${pad()}`, /"Time" would be ignored; name it "time"/],
    [`"1":${pad(',"calibated":[1,2,3]')}`, /"calibated" would be ignored/],
    [`"1":${pad(',"temps":[300]')}`, /"temps" would be ignored/],
    [`"1":${pad(',"calibrated":[0,5,1,25,12,75]')}`, /decimal points, not commas/],
    [`"1":${pad(',"temp":[304,6]')}`, /decimal points, not commas/],
  ])('refuses %s after a good frame', async (fields, message) => {
    const reading = entriesOf(`{"message":1,"1":${pad()}}\n{"message":2,${fields}}\n`);
    await expect(reading).rejects.toMatchObject(refusal(/capture:2: /));
    await expect(reading).rejects.toThrow(message);
  });

  it("passes over a server's other keys and a person's notes", async () => {
    const more = ',"ups":[2.5],"is_calibrated":false,"handedness":"right","special":[[1]]';
    const frame = `{"message":1,"type":"routine","rig":{"model":"a \\"1\\": {"},"1":${pad(more)}}`;
    expect(await modulesOf(frame)).toMatchObject([[{ counts: [1, 2, 3] }]]);
  });
});
