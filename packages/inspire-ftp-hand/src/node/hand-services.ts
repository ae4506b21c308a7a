import { describeError, UsageError } from '@taxelkit/foundation/internal';
import {
  ReadHandSettings,
  SendHandCommand,
  WriteHandSettings,
  type HandSettings,
} from '@taxelkit/inspire-hand-msgs';
import type { RosNode } from '@taxelkit/ros-runtime';
import { Trigger, type TriggerResponse } from '@taxelkit/standard-msgs';
import type { FtpHand } from '../hand/ftp-hand.js';
import type { FtpSettings } from '../hand/settings.js';
import type { CommandStream } from './command-stream.js';

export const ADVICE = {
  written: 'They take effect after saving and a restart of the hand',
  saved:
    'The hand acknowledged saving, which by its manual may also keep the present speeds. Restart it for the settings to take effect',
  reset:
    'The hand acknowledged the reset. After a restart it has ID 1, 115200 baud, and perhaps the address 192.168.11.210',
};

function fromMessage({
  hand_id,
  baud_rate,
  power_on_speeds,
  power_on_forces,
  ip,
}: HandSettings): Partial<FtpSettings> {
  const given = (values: Int16Array): number[] | undefined => (values.length > 0 ? [...values] : undefined);
  return {
    handId: hand_id || undefined,
    baudRate: baud_rate || undefined,
    powerOnSpeeds: given(power_on_speeds),
    powerOnForces: given(power_on_forces),
    ip: ip.trim() || undefined,
  };
}

const outcome = (task: Promise<string>): Promise<TriggerResponse> =>
  task.then(
    (message) => ({ success: true, message }),
    (error: unknown) => ({ success: false, message: describeError(error) }),
  );

/** `neighbours` are the other hands on its bus. */
export function offerServices(
  node: RosNode,
  base: string,
  hand: FtpHand,
  commands: CommandStream,
  neighbours: readonly FtpHand[],
): void {
  const write = async (wanted: Partial<FtpSettings>): Promise<string> => {
    if (neighbours.some(({ handId }) => handId === wanted.handId))
      throw new UsageError('VALUES_INVALID', 'The other hand on this bus has that ID');
    const written = await hand.writeSettings(wanted);
    return written.length === 0
      ? 'Nothing differs from what the hand has'
      : `Wrote ${written.length} of the settings. ${ADVICE.written}`;
  };
  node.createCommandService(SendHandCommand, `${base}/send_command`, ({ command }, { arrivedMs }) =>
    outcome(commands.send(command, arrivedMs).then(() => 'acknowledged')),
  );
  node.createCommandService(WriteHandSettings, `${base}/write_settings`, ({ settings }) =>
    outcome(write(fromMessage(settings))),
  );
  node.createService(ReadHandSettings, `${base}/read_settings`, async () => {
    const { handId, baudRate, powerOnSpeeds, powerOnForces, ip } = await hand.readSettings();
    return {
      success: true,
      settings: {
        hand_id: handId,
        baud_rate: baudRate ?? 0,
        power_on_speeds: powerOnSpeeds,
        power_on_forces: powerOnForces,
        ip: ip ?? '',
      },
    };
  });
  const triggers: Record<string, () => Promise<string>> = {
    save: () => hand.save().then(() => ADVICE.saved),
    factory_reset: () => hand.factoryReset().then(() => ADVICE.reset),
    clear_errors: () => hand.clearErrors().then(() => 'acknowledged'),
    calibrate: async () => `forces are now ${(await hand.calibrate({ signal: node.stopSignal })).join(' ')}`,
  };
  for (const [name, task] of Object.entries(triggers))
    node.createCommandService(Trigger, `${base}/${name}`, () => outcome(task()));
}
