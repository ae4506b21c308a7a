// How a benchmark's client gets the 48-taxel topic in each protocol.
import { cdrToJson } from '@taxelkit/ros-runtime/internal';
import { XTaxelSensorTArray } from '@taxelkit/xela-taxel-msgs';
import type { WebSocket } from 'ws';

const TOPIC = '/x_taxel_2f';
/** An opcode, a subscription's id and a time. */
const FOXGLOVE_HEADER_BYTES = 13;

export interface Protocol {
  subprotocols: string[];
  isBinary: boolean;
  /** To be called before the socket opens. */
  subscribe(client: WebSocket): void;
  toJson(message: Buffer): string;
}

export const ROSBRIDGE: Protocol = {
  subprotocols: [],
  isBinary: false,
  subscribe(client) {
    client.once('open', () => client.send(JSON.stringify({ op: 'subscribe', topic: TOPIC })));
  },
  toJson: (message) => message.toString(),
};

export const FOXGLOVE: Protocol = {
  subprotocols: ['foxglove.websocket.v1'],
  isBinary: true,
  subscribe(client) {
    client.on('message', (data: Buffer, isBinary) => {
      if (isBinary) return;
      const { channels = [] } = JSON.parse(data.toString()) as { channels?: { id: number; topic: string }[] };
      const channel = channels.find(({ topic }) => topic === TOPIC);
      if (channel === undefined) return;
      client.send(JSON.stringify({ op: 'subscribe', subscriptions: [{ id: 0, channelId: channel.id }] }));
    });
  },
  toJson: (message) => cdrToJson(XTaxelSensorTArray, message.subarray(FOXGLOVE_HEADER_BYTES)),
};
