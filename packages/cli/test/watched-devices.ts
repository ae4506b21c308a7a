// Simulated devices as judges of what the doctor sent. The function codes are written out from the protocols.
import { SimulatedFtpBus } from '@taxelkit/inspire-ftp-hand';
import { loadRobotConfig, simulateServos } from '@taxelkit/interbotix-xs-sdk';
import { SimulatedRh56Bus } from '@taxelkit/rh56-controller';

/** `expectOnlyRead` fails if any request was not a read, or if the memory has changed since this call. */
function watch(device, isRead, readMemory) {
  const requests = [];
  device.onRequest = (frame) => requests.push(Buffer.from(frame));
  const before = readMemory();
  const expectOnlyRead = () => {
    expect(requests.filter((frame) => !isRead(frame))).toEqual([]);
    expect(readMemory()).toEqual(before);
  };
  return { device, requests, expectOnlyRead };
}

/** Every address below the touch regions, whose noise changes by itself. */
const handMemory = (bus) => () => [...bus.hands.values()].map((hand) => hand.read(0, 3000).toString('hex'));

export function watchRh56(options = {}, prepare = (bus) => bus) {
  const bus = new SimulatedRh56Bus({ isIdeal: true, ...options });
  prepare(bus);
  return watch(bus, (frame) => frame[4] === 0x11, handMemory(bus));
}

export function watchFtp(options = {}, prepare = (bus) => bus) {
  const bus = new SimulatedFtpBus({ isIdeal: true, ...options });
  prepare(bus);
  return watch(bus, (frame) => frame[bus.protocol === 'tcp' ? 7 : 1] === 0x03, handMemory(bus));
}

export function watchServos(bus, prepare = (bus) => bus) {
  prepare(bus);
  // From address 120 on come the readings, with a clock among them.
  const memory = () =>
    [...bus.servos.values()].map(({ registers, shaft, counts }) => ({
      table: registers.memory.toString('hex', 0, 120),
      shaft,
      ...counts,
    }));
  return watch(bus, (frame) => [0x01, 0x02, 0x82].includes(frame[7]), memory);
}

export async function watchArm(model, prepare) {
  return watchServos(simulateServos(await loadRobotConfig({ robot_model: model })), prepare);
}
