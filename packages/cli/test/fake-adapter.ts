// A USB adapter in place of the `serialport` package. Unlike a pseudo-terminal, it garbles bytes at a wrong baud rate.
import { EventEmitter } from 'node:events';

/** What a UART makes of these bytes: it waits for a falling edge, and samples the middle of each bit. */
export function heardAt(bytes, sentBaud, heardBaud) {
  if (sentBaud === heardBaud) return bytes;
  const levels = [...bytes].flatMap((byte) => [
    0,
    ...Array.from({ length: 8 }, (_, bit) => (byte >> bit) & 1),
    1,
  ]);
  const levelAt = (time) => levels[Math.floor(time)] ?? 1;
  const bitTime = sentBaud / heardBaud;
  const heard = [];
  for (let edge = 0; edge < levels.length; edge++) {
    const isStart = levelAt(edge - 1) === 1 && levelAt(edge) === 0 && levelAt(edge + bitTime / 2) === 0;
    if (!isStart) continue;
    let byte = 0;
    for (let bit = 0; bit < 8; bit++) byte |= levelAt(edge + (bit + 1.5) * bitTime) << bit;
    heard.push(byte);
    edge = Math.floor(edge + 9.5 * bitTime);
  }
  return Uint8Array.from(heard);
}

export const adapter = {
  /** Each has `connect`, and a baud rate in its `timing`. */
  devices: [],
  /** Gives the message with which opening at a baud rate fails. */
  refusal: () => undefined,
  openPorts: new Set(),
  writtenBytes: 0,
};

export function plugIn(...devices) {
  Object.assign(adapter, { devices, refusal: () => undefined, openPorts: new Set(), writtenBytes: 0 });
}

export class SerialPort extends EventEmitter {
  sessions = [];

  constructor({ baudRate }) {
    super();
    this.baudRate = baudRate;
  }

  open(done) {
    const refusal = adapter.refusal(this.baudRate);
    if (refusal !== undefined) return done(new Error(refusal));
    adapter.openPorts.add(this);
    this.sessions = adapter.devices.map((device) => {
      const { baudRate } = device.timing;
      const session = device.connect((bytes) => this.emit('data', heardAt(bytes, baudRate, this.baudRate)));
      return { session, baudRate };
    });
    done(null);
  }

  write(bytes) {
    adapter.writtenBytes += bytes.length;
    for (const { session, baudRate } of this.sessions)
      session.receive(heardAt(bytes, this.baudRate, baudRate));
  }

  close(done) {
    for (const { session } of this.sessions) session.close();
    adapter.openPorts.delete(this);
    done();
  }
}
