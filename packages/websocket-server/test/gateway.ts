import { once } from 'node:events';
import { codecFor, Runtime } from '@taxelkit/ros-runtime/internal';
import { EventLog, nativeRequire } from '@taxelkit/testing';
import { XelaSensorStream } from '@taxelkit/xela-taxel-msgs';
import { WebSocket } from 'ws';
import { websocketServerNode } from '../src/index.js';
import { cleanUps, connect } from './connect.js';

const { FoxgloveClient } = nativeRequire('@foxglove/ws-protocol');

/** The server beside a node named robot, whose service /stream never answers for sensor 9. */
export async function start(parameters, rosArguments, otherNodes = []) {
  const log = new EventLog();
  const onLog = ({ text }) => log.record(text);
  const runtime = await Runtime.create({ backend: 'embedded', rosArguments, onLog });
  cleanUps.push(() => runtime.stop());
  const { listening } = await runtime.add(websocketServerNode, { tls: false, listen_port: 0, ...parameters });
  const robot = runtime.createNode('robot');
  const streamCalls = new EventLog();
  robot.createService(XelaSensorStream, '/stream', ({ sensor }) => {
    streamCalls.record(sensor);
    return sensor === 9 ? new Promise(() => undefined) : { data: [{ sensor_pos: sensor }] };
  });
  for (const definition of otherNodes) await runtime.add(definition);
  await runtime.start();
  return { robot, log, streamCalls, url: await listening };
}

/** A client that writes the protocol by hand. */
export async function rosbridgeClient(url, options) {
  const { socket, received: texts } = await connect(url, options);
  const received = new EventLog();
  socket.on('message', (data) => received.record(JSON.parse(data)));
  let lastId = 0;
  const send = (op, fields) => socket.send(JSON.stringify({ op, ...fields }));
  const ask = (op, fields) => {
    const id = ++lastId;
    send(op, { id, ...fields });
    return received.find((reply) => reply.id === id);
  };
  const call = (service, args, more) => ask('call_service', { service, args, ...more });
  const published = () => received.events.filter(({ op }) => op === 'publish').map(({ msg }) => msg.data);
  // Operations are handled in order, so an answer means that all before it are done.
  return { socket, texts, received, send, ask, call, published, settled: () => call('/rosapi/get_time') };
}

const bytesOf = (view) => new Uint8Array(view.buffer, view.byteOffset, view.byteLength).slice();

/** Foxglove's own client, with a log for each of its events. */
export async function foxgloveClient(url, options, subprotocols = ['foxglove.websocket.v1']) {
  const socket = new WebSocket(String(url).replace('http', 'ws'), subprotocols, options);
  const client = new FoxgloveClient({ ws: socket });
  const logOf = (event, toItems = (item) => [item]) => {
    const log = new EventLog();
    client.on(event, (value) => toItems(value).forEach(log.record));
    return log;
  };
  const each = (items) => items;
  const withBytes = (message) => [{ ...message, data: bytesOf(message.data) }];
  const logs = {
    serverInfo: logOf('serverInfo'),
    advertisements: logOf('advertise'),
    channels: logOf('advertise', each),
    goneChannels: logOf('unadvertise', each),
    services: logOf('advertiseServices', each),
    goneServices: logOf('unadvertiseServices', each),
    statuses: logOf('status'),
    messages: logOf('message', withBytes),
    answers: logOf('serviceCallResponse', withBytes),
  };
  client.on('serviceCallFailure', logs.answers.record);
  await once(socket, 'open');
  cleanUps.push(() => socket.terminate());

  let lastCallId = 0;
  const call = (serviceId, data, encoding = 'cdr') => {
    const callId = ++lastCallId;
    client.sendServiceCallRequest({ serviceId, callId, encoding, data });
    return logs.answers.find((answer) => answer.callId === callId);
  };
  const settled = async () => {
    await call(0, new Uint8Array());
    await logs.statuses.find(({ message }) => message.endsWith('the id 0'));
    const others = logs.statuses.events.filter(({ message }) => !message.endsWith('the id 0'));
    logs.statuses.events.splice(0, Infinity, ...others);
  };
  await settled();
  const channel = (name) =>
    logs.channels.find(({ id, topic }) => topic === name && !logs.goneChannels.events.includes(id));
  const subscribe = async (name) => {
    const id = client.subscribe((await channel(name)).id);
    await settled();
    return id;
  };
  const decoded = (type) => logs.messages.events.map(({ data }) => codecFor(type).decode(data));
  return { socket, client, ...logs, call, settled, channel, subscribe, decoded };
}
