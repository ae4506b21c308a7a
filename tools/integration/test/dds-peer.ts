import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { afterTest, EventLog, killSpawnedProcesses, repositoryRoot, SpawnedProcess } from '@taxelkit/testing';

afterEach(killSpawnedProcesses);

export const DOMAIN = 78;
/** The parameters that put a driver beside the peer. */
export const ON_LOOPBACK = { unitree_dds: true, dds_domain: DOMAIN, network: 'lo' };

export const LOOPBACK_URI =
  '<General><Interfaces><NetworkInterface name="lo"/></Interfaces><AllowMulticast>false</AllowMulticast></General>' +
  '<Discovery><ParticipantIndex>auto</ParticipantIndex><Peers><Peer address="127.0.0.1"/></Peers></Discovery>';
process.env.CYCLONEDDS_URI = LOOPBACK_URI;

/** Python's Cyclone DDS, as an independent client. `start` may run it on another computer. */
export function startDdsPeer(
  start = (command, commandArguments) => new SpawnedProcess(command, commandArguments),
) {
  const peer = start('python3', [
    join(repositoryRoot, 'tools/integration/peers/dds_peer.py'),
    String(DOMAIN),
  ]);
  const events = new EventLog();
  const order = (values) => peer.child.stdin.write(`${JSON.stringify(values)}\n`);
  const open = ({ topicName, typeName, fields }, role) =>
    order({ open: topicName, type: typeName, fields, role });
  const listeners = new Map();
  createInterface(peer.child.stdout).on('line', (line) => {
    const event = JSON.parse(line);
    if (event.read === undefined) events.record(event);
    else listeners.get(event.read).record(event.sample);
  });

  /** Its samples are stamped with the present unless told otherwise. */
  const openWriter = (topic) => {
    open(topic, 'writer');
    return (sample, stampMs) => {
      order({ write: topic.topicName, sample, stampMs });
      return events.next((event) => event.wrote === topic.topicName);
    };
  };

  return {
    openWriter,
    listen(topic) {
      const samples = new EventLog();
      listeners.set(topic.topicName, samples);
      open(topic, 'reader');
      return samples;
    },
    /** Resolves once the writer has found a reader. */
    async createWriter(topic) {
      const write = openWriter(topic);
      await Promise.race([events.find((event) => event.matched === topic.topicName), peer.succeeded()]);
      return write;
    },
  };
}

/** Sends again and again until `outcome` comes: a reader drops what arrives before it has found the writer. */
export async function repeatUntil(outcome, send) {
  const timer = setInterval(send, 20);
  afterTest(() => clearInterval(timer));
  send();
  return outcome.finally(() => clearInterval(timer));
}

/** Keeps a process stopped while a client sends `count` samples, one after another at 50 Hz. */
export async function stallWhileSending({ child }, count, send) {
  child.kill('SIGSTOP');
  const sent = new EventLog();
  await repeatUntil(sent.take(count), () => send().then(sent.record));
  // This one is last in line, so nothing is still to be sent when the process goes on.
  await send();
  child.kill('SIGCONT');
}
