// Node loads this before each example of the manual, which can then run exactly as it is written.
//
// A server gets a free port in place of the written one, and notes that in a folder which the page's examples share.
// A client can reach only the ports that are noted there, so never a real device or another test's server.
import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { Server, Socket } from 'node:net';
import { join } from 'node:path';

const LOOPBACK = '127.0.0.1';
const LOOPBACK_NAMES = [LOOPBACK, 'localhost'];
const HARMLESS_NATIVE_CODE = /node_modules\/(@cbor-extract\/|@img\/sharp-)/;

const noteOf = (port) => join(process.env.MANUAL_PORTS_FOLDER, String(port));

/** Ends the process, because a driver would catch an error and try again. */
function forbid(deed) {
  writeFileSync(process.stderr.fd, `An example of the manual may not ${deed}\n`);
  process.exit(1);
}

/** `listen` and `connect` take either options, or a port and a host. `net.connect` passes them on as one list. */
function readArguments(values) {
  const list = values.flat();
  const [first, second] = list;
  const host = typeof second === 'string' ? second : undefined;
  const options = typeof first === 'object' ? first : { port: first, host };
  return { options, callback: list.find((value) => typeof value === 'function') };
}

function notePorts(server, writtenPort) {
  const freePort = server.address().port;
  const notes = [freePort, writtenPort].filter((port) => Number(port) > 0).map(noteOf);
  for (const note of notes) {
    // Renamed into place, so that no client reads half a note.
    writeFileSync(`${note}.new`, String(freePort));
    renameSync(`${note}.new`, note);
  }
  const removeNotes = () => notes.splice(0).forEach((note) => rmSync(note, { force: true }));
  server.once('close', removeNotes);
  process.once('exit', removeNotes);
}

const { listen } = Server.prototype;
Server.prototype.listen = function (...values) {
  const { options, callback } = readArguments(values);
  if (!LOOPBACK_NAMES.includes(options.host)) forbid(`listen on ${options.host ?? 'every address'}`);
  this.prependOnceListener('listening', () => notePorts(this, options.port));
  return listen.call(this, { ...options, host: LOOPBACK, port: 0 }, callback);
};

const { connect } = Socket.prototype;
Socket.prototype.connect = function (...values) {
  const { options, callback } = readArguments(values);
  const target = options.path ?? options.host ?? 'localhost';
  if (!LOOPBACK_NAMES.includes(target)) forbid(`connect to ${target}`);
  const note = noteOf(options.port);
  if (existsSync(note)) {
    const port = Number(readFileSync(note, 'utf8'));
    return connect.call(this, { ...options, host: LOOPBACK, port }, callback);
  }
  const refusal = new Error(`connect ECONNREFUSED: no example on this page serves port ${options.port}`);
  this.connecting = true;
  process.nextTick(() => this.destroy(Object.assign(refusal, { code: 'ECONNREFUSED' })));
  return this;
};

// Serial ports, DDS and ROS are all reached through native code, so only code that just computes may load.
const { dlopen } = process;
process.dlopen = (module, path, ...flags) => {
  if (!HARMLESS_NATIVE_CODE.test(path)) forbid(`load ${path}`);
  return dlopen(module, path, ...flags);
};
