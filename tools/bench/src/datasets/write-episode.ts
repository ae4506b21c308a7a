import { seededUniform, silentLogger } from '@taxelkit/foundation/internal';
import { JointGroupCommand } from '@taxelkit/interbotix-xs-msgs';
import { createFile, RecordingFile } from '@taxelkit/recording/internal';
import { codecFor } from '@taxelkit/ros-runtime/internal';
import { CompressedImage, Image, JointState } from '@taxelkit/standard-msgs';
import { XTaxelSensorTArray } from '@taxelkit/xela-taxel-msgs';
import sharp from 'sharp';
import { loadPipeline } from '../xela/pipeline.js';

const WIDTH = 640;
const HEIGHT = 480;
const JOINTS = ['waist', 'shoulder', 'elbow', 'forearm_roll', 'wrist_angle', 'wrist_rotate', 'gripper'];
/** Both rates divide it: 100 Hz for numbers and 30 Hz for cameras. */
const TICK_HZ = 300;
const TICKS_PER_READING = 3;
const TICKS_PER_PICTURE = 10;

export type CameraKind = 'JPEG' | 'raw';

/** A gradient with noise, whose JPEG has the size of a webcam's. */
async function cameraMessage(
  kind: CameraKind,
): Promise<{ type: typeof Image | typeof CompressedImage; cdr: Uint8Array }> {
  const random = seededUniform(1);
  const step = WIDTH * 3;
  const pixels = new Uint8Array(step * HEIGHT).map((_, index) => (index % step) / 12 + 20 * random());
  if (kind === 'raw') {
    const image = { ...Image.defaults(), height: HEIGHT, width: WIDTH, encoding: 'rgb8', step, data: pixels };
    return { type: Image, cdr: codecFor(Image).encode(image) };
  }
  const raw = { width: WIDTH, height: HEIGHT, channels: 3 } as const;
  const data = await sharp(pixels, { raw }).jpeg({ quality: 90 }).toBuffer();
  const image = { ...CompressedImage.defaults(), format: 'jpeg', data };
  return { type: CompressedImage, cdr: codecFor(CompressedImage).encode(image) };
}

/** An arm with its commands, 48 taxels, and two cameras. */
export async function writeEpisode(path: string, lengthSec: number, cameraKind: CameraKind): Promise<void> {
  const camera = await cameraMessage(cameraKind);
  const taxels = (await loadPipeline('uSPa46')).toCdr();
  const file = new RecordingFile(await createFile(path, false), silentLogger);
  for (let tick = 0; tick < lengthSec * TICK_HZ; tick++) {
    const timeNs = BigInt(Math.round((tick * 1e9) / TICK_HZ));
    if (tick % TICKS_PER_READING === 0) {
      const angles = JOINTS.map((_, joint) => Math.sin(joint + tick / TICK_HZ));
      const state = { ...JointState.defaults(), name: JOINTS, position: Float64Array.from(angles) };
      const command = { name: 'all', cmd: Float32Array.from(angles) };
      file.add('/joint_states', JointState, codecFor(JointState).encode(state), timeNs);
      file.add(
        '/commands/joint_group',
        JointGroupCommand,
        codecFor(JointGroupCommand).encode(command),
        timeNs,
      );
      file.add('/x_taxel_2f', XTaxelSensorTArray, taxels, timeNs);
    }
    if (tick % TICKS_PER_PICTURE === 0) {
      for (const topic of ['/front/image', '/wrist/image']) file.add(topic, camera.type, camera.cdr, timeNs);
      await file.drained();
    }
  }
  await file.close();
}
