import { join } from 'node:path';
import { silentLogger } from '@taxelkit/foundation/internal';
import { createFile, RecordingFile } from '@taxelkit/recording/internal';
import { codecFor } from '@taxelkit/ros-runtime/internal';
import { Int64 } from '@taxelkit/standard-msgs';
import { scratchFolder } from '@taxelkit/testing';
import { taxelkit } from '../../test/taxelkit.js';

it('prints every digit of a 64-bit integer', async () => {
  const path = join(scratchFolder(), 'count.mcap');
  const file = new RecordingFile(await createFile(path, false), silentLogger);
  file.add('/count', Int64, codecFor(Int64).encode({ data: 2n ** 53n + 1n }), 1n);
  await file.close();
  const play = taxelkit('play', path, '--topics', '/count', '--echo', '/count');
  expect(await play.succeeded()).toEqual(['{"data":9007199254740993}']);
});
