import { McapIndexedReader } from '@mcap/core';
import type { OpenFile } from '../bag/open-file.js';
import { checkedSize } from '../bag/part.js';
import type { ChannelTable } from './channel-table.js';
import { CHUNK_HEADER_BYTES, parseChunkHeader, type Chunk } from './chunks.js';

export interface Summary {
  chunks: Chunk[];
  lostMessageCount: number;
}

/** What our recorder has noted in the file's metadata. */
async function readLostCount(summary: McapIndexedReader): Promise<number> {
  try {
    for await (const { metadata } of summary.readMetadata({ name: 'taxelkit' }))
      return Number(metadata.get('lost_messages') ?? 0);
  } catch {
    // A broken note costs no message, so the file is read all the same.
  }
  return 0;
}

/** Adds the summary's channels to `table`. Gives the file's chunks, unless the summary lacks some or is wrong about one. */
export async function readSummary(file: OpenFile, table: ChannelTable): Promise<Summary | undefined> {
  const readable = {
    size: () => Promise.resolve(BigInt(file.size)),
    // The library keeps views of what it reads, so it gets memory of its own.
    read: (offset: bigint, length: bigint) =>
      Promise.resolve(new Uint8Array(file.read(Number(offset), checkedSize(length)))),
  };
  const summary = await McapIndexedReader.Initialize({ readable }).catch(() => undefined);
  if (summary === undefined) return undefined;
  const { schemasById, channelsById, chunkIndexes, statistics } = summary;
  for (const schema of schemasById.values()) table.addSchema(schema);
  for (const channel of channelsById.values()) table.addChannel(channel);

  const hasSchemas = [...channelsById.values()].every(({ schemaId }) => schemasById.has(schemaId));
  const hasChunks = chunkIndexes.length > 0 && chunkIndexes.length === statistics?.chunkCount;
  if (channelsById.size === 0 || !hasSchemas || !hasChunks) return undefined;
  const chunks: Chunk[] = [];
  for (const { chunkStartOffset, messageStartTime } of chunkIndexes) {
    if (chunkStartOffset > file.size) return undefined;
    const offset = Number(chunkStartOffset);
    const chunk = parseChunkHeader(file.read(offset, CHUNK_HEADER_BYTES), offset);
    if (chunk?.startNs !== messageStartTime) return undefined;
    chunks.push(chunk);
  }
  chunks.sort((first, second) => first.start - second.start);
  return { chunks, lostMessageCount: await readLostCount(summary) };
}
