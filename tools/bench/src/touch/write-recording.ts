// Usage: write-recording.js PATH FRAME_COUNT. It writes 48-taxel frames as fast as the disk takes them.
import { silentLogger } from '@taxelkit/foundation/internal';
import { createFile, RecordingFile } from '@taxelkit/recording/internal';
import { XTaxelSensorTArray } from '@taxelkit/xela-taxel-msgs';
import { loadPipeline } from '../xela/pipeline.js';

const [path = '', frameCount] = process.argv.slice(2);
const cdr = (await loadPipeline('uSPa46')).toCdr();
const file = new RecordingFile(await createFile(path, false), silentLogger);
for (let frame = 0; frame < Number(frameCount); frame++) {
  file.add('/x_taxel_2f', XTaxelSensorTArray, cdr, BigInt(frame) * 10_000_000n);
  if (frame % 50 === 0) await file.drained();
}
await file.close();
