import { timeCalls } from '../measure.js';
import { ratioRow, type Row } from '../report.js';
import { loadPipeline, SENSORS } from './pipeline.js';

export async function benchEncoding(): Promise<Row[]> {
  const rows: Row[] = [];
  for (const { taxels, model } of SENSORS) {
    const { bytes, toCdr } = await loadPipeline(model);
    const { ours, parse } = timeCalls({ ours: toCdr, parse: (): unknown => JSON.parse(bytes.toString()) });
    const detail = `${ours.toFixed(1)} µs / ${parse.toFixed(1)} µs`;
    rows.push(
      ratioRow(`XELA bytes to CDR / JSON.parse, ${taxels} taxels`, ours / parse, detail, { atMost: 1.3 }),
    );
  }
  return rows;
}
