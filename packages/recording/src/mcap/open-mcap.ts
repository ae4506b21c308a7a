import type { Losses } from '../bag/losses.js';
import { OpenFile } from '../bag/open-file.js';
import type { BagTopic, Batch, Part, StoredMessage, Survey } from '../bag/part.js';
import { ChannelTable } from './channel-table.js';
import { indexedMessageCount, matchesCrc, unpackChunk, type Chunk } from './chunks.js';
import { OPCODES, parseMessage, splitRecords } from './records.js';
import { McapScan } from './scan.js';
import { readSummary } from './summary.js';

function loadChunk(
  file: OpenFile,
  chunk: Chunk,
  channels: ReadonlyMap<number, BagTopic>,
  losses: Losses,
): ReturnType<Batch['load']> {
  const messages: StoredMessage[] = [];
  let heldBytes = 0;
  let foundCount = 0;
  let lostBytes = chunk.end - chunk.start;
  try {
    const plain = unpackChunk(file, chunk);
    if (!matchesCrc(plain, chunk)) throw new RangeError('a chunk does not match its CRC');
    heldBytes = plain.length;
    const { records, unreadBytes } = splitRecords(plain);
    for (const { opcode, bytes } of records) {
      if (opcode !== OPCODES.MESSAGE) continue;
      foundCount += 1;
      const { channelId, timeNs, data } = parseMessage(bytes);
      const channel = channels.get(channelId);
      if (channel === undefined) losses.addMessages(1, `channel ${channelId} is not described`);
      else messages.push({ channel, timeNs, read: () => data });
    }
    lostBytes = unreadBytes;
    if (unreadBytes > 0) throw new RangeError('a chunk holds a broken record');
  } catch (error) {
    const lostCount = indexedMessageCount(file, chunk) - foundCount;
    if (lostCount > 0) losses.addMessages(lostCount, error);
    else losses.addBytes(lostBytes, error);
  }
  return { messages, heldBytes };
}

async function findChunks(
  file: OpenFile,
  table: ChannelTable,
  survey: Survey,
): Promise<{ chunks: Chunk[]; tornBytes?: number; lostMessageCount?: number }> {
  const summary = await readSummary(file, table);
  if (summary !== undefined) return summary;
  const scan = new McapScan(file, table, survey);
  await scan.run();
  return scan;
}

export async function openMcap(path: string, survey: Survey): Promise<Part> {
  const file = new OpenFile(path);
  try {
    const table = new ChannelTable();
    const { chunks, tornBytes, lostMessageCount } = await findChunks(file, table, survey);
    const channels = table.describe();
    const batches = chunks.map((chunk): Batch => {
      return { startNs: chunk.startNs, load: (losses) => loadChunk(file, chunk, channels, losses) };
    });
    return {
      channels: [...channels.values()],
      batches,
      tornBytes,
      lostMessageCount,
      close: () => file.close(),
    };
  } catch (error) {
    file.close();
    throw error;
  }
}
