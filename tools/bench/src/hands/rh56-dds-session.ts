// Wires two simulated hands as on a G1, and prints as JSON how often a DDS client gets their state.
import { sleep, startTicker } from '@taxelkit/foundation/internal';
import { RH56_UNITREE_TOPICS } from '@taxelkit/rh56-controller';
import { killSpawnedProcesses, parameters, whenSimulating } from '@taxelkit/testing';
import { DdsParticipant } from '@taxelkit/unitree-dds';
import { startBin } from '../processes.js';

const DOMAIN = 79;
const WARM_UP_MS = 2000;
const RUN_MS = 5000;

process.env.CYCLONEDDS_URI =
  '<General><AllowMulticast>false</AllowMulticast></General>' +
  '<Discovery><ParticipantIndex>auto</ParticipantIndex><Peers><Peer address="127.0.0.1"/></Peers></Discovery>';

function simulateHand(): ReturnType<typeof whenSimulating> {
  return whenSimulating(startBin('taxelkit', ['sim', 'rh56', '--ids', '1', '--tcp', '0']));
}

async function measure(dds: DdsParticipant): Promise<Record<string, number>> {
  const right = await simulateHand();
  const left = await simulateHand();
  const values = {
    right_serial_port: right.port,
    left_serial_port: left.port,
    left_hand_id: 1,
    publish_rate: 100,
    unitree_dds: true,
    dds_domain: DOMAIN,
    network: 'lo',
  };
  await startBin('rh56_driver', parameters(values), { TAXELKIT_BACKEND: 'embedded' }).waitFor(/Driving/);

  let stateCount = 0;
  let lastLost: number | undefined;
  dds.subscribe(RH56_UNITREE_TOPICS.state, ({ states }) => {
    // A state counts only if the right hand was read for it.
    if (states[0]?.lost === lastLost) stateCount += 1;
    lastLost = states[0]?.lost;
  });
  const stateRateHz = async (): Promise<number> => {
    stateCount = 0;
    const startMs = performance.now();
    await sleep(RUN_MS);
    return (1000 * stateCount) / (performance.now() - startMs);
  };

  await sleep(WARM_UP_MS);
  const idleHz = await stateRateHz();
  const write = dds.createWriter(RH56_UNITREE_TOPICS.cmd);
  const ticker = startTicker({ periodMs: 10 }, () => {
    const q = 0.6 + 0.3 * Math.sin(performance.now() / 500);
    const motor = { mode: 0, q, dq: 0, tau: 0, kp: 0, kd: 0, reserve: [0, 0, 0] };
    write({ cmds: Array<typeof motor>(12).fill(motor) });
  });
  const commandedHz = await stateRateHz();
  await left.tell('unplug 1');
  const oneSilentHz = await stateRateHz();
  ticker.stop();
  return { idle: idleHz, 'under 100 Hz commands': commandedHz, 'the same with one hand silent': oneSilentHz };
}

const participant = await DdsParticipant.open({ domainId: DOMAIN, network: 'lo' });
try {
  console.log(JSON.stringify(await measure(participant)));
} finally {
  await participant.close();
  await killSpawnedProcesses();
}
