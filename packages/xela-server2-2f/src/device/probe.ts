import {
  findNetworkCauses,
  NothingFound,
  parseAddress,
  refuseOptions,
  type Address,
  type DeviceOptions,
  type DriverStart,
  type Finding,
  type NetworkAdvice,
  type Probe,
} from '@taxelkit/device-kit/probe';
import { isSimulatedPort } from '@taxelkit/device-link/internal';
import { UsageError } from '@taxelkit/foundation';
import {
  createGripperMapper,
  DEFAULT_SERVER_PORT,
  handSideOfModel,
  loadFrameIdConfig,
  temperatureCelsius,
  type XelaFrame,
  type XelaModule,
} from '@taxelkit/xela-core/internal';
import { DEFAULT_FRAME_IDS_PATH } from '../node.js';
import { listenToServer, type Hearing } from './listen-to-server.js';

const OTHER_SERVICE = `Another service is on that port. xela_server usually has ${DEFAULT_SERVER_PORT}.`;

const ADVICE: NetworkAdvice = {
  refused: [
    'xela_server is not running, or is still starting. It refuses connections until its sensors are up.',
    'It listens only on its computer\'s LAN address, as version 1.7.6 does. "hostname -I" there shows it; give that as --ip.',
    `It has another port than this. The usual one is ${DEFAULT_SERVER_PORT}.`,
    'It ended because its CAN link is down. Run: ip -details link show can0',
  ],
  unreachable: [
    'The address is wrong, or that computer is off or in another subnet. Try ping.',
    OTHER_SERVICE,
  ],
};

function parseServer(options: DeviceOptions): Address {
  const { ip, port } = options;
  if (isSimulatedPort(ip ?? port ?? '')) {
    const simulator =
      'taxelkit run sim_xela_server_node --ros-args -p model_name:=uSPa46 -p bind_host:=127.0.0.1';
    throw new UsageError(
      'USAGE',
      `The XELA simulator is a server. Start "${simulator}", and give --ip 127.0.0.1`,
    );
  }
  if (ip === undefined) {
    const example = `--ip 127.0.0.1, or --ip 127.0.0.1:${DEFAULT_SERVER_PORT}`;
    throw new UsageError(
      'USAGE',
      `XELA skin is read through xela_server. Give its address, as in ${example}`,
    );
  }
  refuseOptions(options, ['baud', 'id', 'allIds'], 'xela_server is no serial device');
  return parseAddress(ip, port, DEFAULT_SERVER_PORT);
}

function explainNoFrames(url: string, { problem, problemCode, firstDrop, dropCount }: Hearing): NothingFound {
  if (firstDrop !== undefined) {
    return new NothingFound(`${url} sent ${dropCount} messages, but no usable frame: ${firstDrop.detail}`, [
      ...(firstDrop.reason === 'no_usable_module'
        ? ['The server found no sensors. Check their power and CAN.']
        : []),
      OTHER_SERVICE,
      'This version of xela_server has a format that we do not know. Please send us a bug report.',
    ]);
  }
  if (problem === undefined || problemCode === 'SILENT' || problemCode === 'CLOSED') {
    return new NothingFound(problem ?? `${url} greeted, but sent no frame`, [
      "The server gets nothing from its sensors. Check their power, the CAN link and the server's own output.",
      OTHER_SERVICE,
    ]);
  }
  return new NothingFound(problem, findNetworkCauses(problemCode, ADVICE) ?? [OTHER_SERVICE]);
}

function describeStream(hearing: Hearing): Finding[] {
  const { frameCount, spanMs, longestGapMs, lostCount, repeatCount, dropCount, firstDrop, problem } = hearing;
  const findings: Finding[] = [];
  const subject = 'Frames';
  if (frameCount === 1)
    findings.push({ verdict: 'note', subject, text: 'only one came, so there is no rate' });
  else {
    const rateHz = (1000 * (frameCount - 1)) / spanMs;
    const counts = `${lostCount} lost, ${repeatCount} of ${frameCount} repeat the values before them`;
    const text = `${rateHz.toFixed(1)} Hz, longest gap ${longestGapMs.toFixed(0)} ms, ${counts}`;
    findings.push({ verdict: lostCount === 0 ? 'ok' : 'note', subject, text });
  }
  if (firstDrop !== undefined)
    findings.push({ verdict: 'FAIL', subject, text: `${dropCount} could not be read: ${firstDrop.detail}` });
  if (problem !== undefined) findings.push({ verdict: 'FAIL', subject: 'Connection', text: problem });
  return findings;
}

function describeModule({ sensorPos, model, counts, forcesN, temperaturesK }: XelaModule): Finding {
  const subject = `Sensor ${sensorPos}`;
  const celsius = temperaturesK.map(temperatureCelsius).filter(Number.isFinite);
  const warmest = celsius.reduce((first, second) => Math.max(first, second), -Infinity);
  const text = [
    `${model}, ${Math.floor(counts.length / 3)} taxels`,
    forcesN.length > 0 ? 'calibrated in newtons' : 'raw counts only',
    celsius.length > 0 ? `up to ${warmest.toFixed(1)} °C` : 'no temperatures',
  ].join(', ');
  if (counts.some((count) => count !== 0)) return { verdict: 'ok', subject, text };
  return {
    verdict: 'FAIL',
    subject,
    text,
    remedy: 'It has no value but 0, which no sensor at rest gives. Check its cable.',
  };
}

/** Asks the pads' bridge what it would make of these modules. */
async function checkPads(frame: XelaFrame): Promise<Finding[]> {
  const mapFrame = createGripperMapper(await loadFrameIdConfig(DEFAULT_FRAME_IDS_PATH));
  const findings: Finding[] = [];
  mapFrame(frame, ({ kind, detail }) => {
    findings.push({ verdict: kind === 'unknown_model' ? 'FAIL' : 'note', subject: 'Bridge', text: detail });
  });
  return findings;
}

export const probe: Probe = async (options, { signal, report }) => {
  const { host, port } = parseServer(options);
  const url = `ws://${host}:${port}`;
  const hearing = await listenToServer(url, signal);
  const frame = hearing.lastFrame;
  if (frame === undefined) throw explainNoFrames(url, hearing);
  report({ verdict: 'ok', subject: 'xela_server', text: `${url}, version ${hearing.version ?? 'not told'}` });
  report(...describeStream(hearing), ...frame.modules.map(describeModule));

  const parameters = { ws_host: host, ws_port: port };
  const starts: DriverStart[] = [];
  const pads = frame.modules.filter(({ model }) => handSideOfModel(model) === undefined);
  if (pads.length > 0) {
    const padFindings = await checkPads({ ...frame, modules: pads });
    report(...padFindings);
    starts.push({ packageName: 'xela_server2_2f', executable: 'xela_server2_2f_node', parameters });
  }
  for (const side of new Set(frame.modules.flatMap(({ model }) => handSideOfModel(model) ?? []))) {
    starts.push({
      packageName: 'xela_server2_ah',
      executable: 'xela_server2_ah_node',
      launchFile: 'xela_server2_ah.launch.py',
      parameters: { ...parameters, hand_side: side },
    });
  }
  return starts;
};
