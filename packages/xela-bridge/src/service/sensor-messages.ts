import type { XelaFrame } from '@taxelkit/xela-core';
import type { SensorFull } from '@taxelkit/xela-taxel-msgs';

interface Vector {
  x: number;
  y: number;
  z: number;
}

function vectorsOf(values: readonly number[]): Vector[] {
  const vectors: Vector[] = [];
  for (let index = 0; index + 2 < values.length; index += 3) {
    vectors.push({ x: values[index], y: values[index + 1], z: values[index + 2] });
  }
  return vectors;
}

/** A frame's modules by their `sensor`. Of two with the same one, the later takes the place of the earlier. */
export function sensorsByPosition(frame: XelaFrame, arrivalSec: number): Map<number, SensorFull> {
  const sensors = new Map<number, SensorFull>();
  for (const module of frame.modules) {
    sensors.set(module.sensorPos, {
      message: frame.message,
      time: module.timeSec ?? arrivalSec,
      model: module.model,
      sensor_pos: module.sensorPos,
      taxels: vectorsOf(module.counts),
      forces: vectorsOf(module.forcesN),
    });
  }
  return sensors;
}
