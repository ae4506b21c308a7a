import { describeError, hasCode, TaxelkitError, UsageError } from '@taxelkit/foundation/internal';
import { ModbusClient } from '../modbus/modbus-client.js';
import {
  planChanges,
  readSettings,
  SETTING_ADDRESSES,
  type FtpSettings,
  type SettingName,
} from './settings.js';

/** Undefined without an answer. Asked apart, so that no command can go to another hand that has this ID. */
function storedIdAt({ bus, protocol, baudRate }: ModbusClient, unitId: number): Promise<number | undefined> {
  return new ModbusClient(bus, protocol, unitId, baudRate).read(SETTING_ADDRESSES.handId, 1).then(
    (bytes) => bytes[0],
    () => undefined,
  );
}

/** The ID should change only at a restart. If the hand takes it up at once, it is followed there, so that it can be saved. */
async function writeId(client: ModbusClient, handId: number): Promise<void> {
  const oldId = client.unitId;
  try {
    await client.writeByte(SETTING_ADDRESSES.handId, handId);
    await client.read(SETTING_ADDRESSES.handId, 1);
  } catch (error) {
    if (!hasCode(error, 'REPLY_TIMEOUT')) throw error;
    const storedAtOldId = await storedIdAt(client, oldId);
    if (storedAtOldId === handId) return;
    const storedAtNewId = await storedIdAt(client, handId);
    if (storedAtNewId !== handId) throw error;
    client.unitId = handId;
  }
}

async function writeDifferences(client: ModbusClient, wanted: Partial<FtpSettings>): Promise<SettingName[]> {
  const written: SettingName[] = [];
  const changes = planChanges(await readSettings(client), wanted);
  const newId = changes.find(({ name }) => name === 'handId')?.bytes[0] ?? client.unitId;
  // Two hands with one ID answer at once, so neither could be changed back. On TCP a hand answers to any ID.
  const mayCollide = client.protocol === 'rtu' && newId !== client.unitId;
  const holderOfNewId = mayCollide ? await storedIdAt(client, newId) : undefined;
  if (holderOfNewId !== undefined)
    throw new UsageError('VALUES_INVALID', `Another device on this bus has the ID ${newId}`);
  for (const { name, bytes } of changes) {
    const address = SETTING_ADDRESSES[name];
    const byte = Buffer.from(bytes).readUInt8();
    try {
      if (name === 'handId') await writeId(client, byte);
      else await (bytes.length === 1 ? client.writeByte(address, byte) : client.write(address, bytes));
    } catch (cause) {
      throw new TaxelkitError(
        'SETTINGS_INCOMPLETE',
        `Writing ${name} failed, after ${written.join(', ') || 'nothing else'}: ${describeError(cause)}`,
        { cause },
      );
    }
    written.push(name);
  }
  return written;
}

/** A write reads six values and writes all six back, so a second one at the same time would undo the first. */
const clientsThatWrite = new WeakSet<ModbusClient>();

/** Writes those that differ from the hand's, and gives their names. Among six values, -1 leaves one alone. */
export async function writeSettings(
  client: ModbusClient,
  wanted: Partial<FtpSettings>,
): Promise<SettingName[]> {
  if (clientsThatWrite.has(client))
    throw new TaxelkitError('HAND_BUSY', 'Nothing was written, because other settings are being written');
  clientsThatWrite.add(client);
  try {
    return await writeDifferences(client, wanted);
  } finally {
    clientsThatWrite.delete(client);
  }
}
