import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { GRASP_FIRST_HELD, GRASP_NAMES, GRASP_PERIOD_SEC, readGrasp, samplePath } from '@taxelkit/testing';

const VALUES_PER_PAD = 48;

export interface Frame {
  timeSec: number;
  /** The raw x, y, z of two pads of 4 × 4. */
  pads: number[][];
  isSlipping: boolean;
  /** False while nothing is gripped, or the camera has lost the object. */
  isJudged: boolean;
}

export interface Run {
  name: string;
  frames: Frame[];
}

function parseFrame(line: string): Frame {
  const [time, gripped, slip, ...cells] = line.split(',');
  const values = cells.map(Number);
  return {
    timeSec: Number(time),
    pads: [values.slice(0, VALUES_PER_PAD), values.slice(VALUES_PER_PAD)],
    isSlipping: slip === '1',
    isJudged: gripped === '1' && slip !== '',
  };
}

/** The 52 grasps of nine boxes, whose slips are model-labelled from the lab's marker. */
export function readSwungBoxes(): Run[] {
  const folder = samplePath('xela/slip');
  const files = readdirSync(folder).filter((file) => file.endsWith('.csv.gz'));
  return files.sort().map((file) => {
    const text = gunzipSync(readFileSync(join(folder, file))).toString();
    const rows = text.trim().split(/\r?\n/).slice(1);
    return { name: file.replace('.csv.gz', ''), frames: rows.map(parseFrame) };
  });
}

/** A run is named after its object and its time of day. */
export const objectOf = ({ name }: Run): string => name.split('-')[0];

/** Four grasps of another box at 60 readings a second, with the lab's own labels. */
export function readCarriedBox(): Run[] {
  return GRASP_NAMES.map((name) => ({
    name,
    frames: readGrasp(name).map(({ pads, isSlipping }, index) => ({
      timeSec: index * GRASP_PERIOD_SEC,
      pads,
      isSlipping,
      isJudged: index >= GRASP_FIRST_HELD,
    })),
  }));
}
