import { MCAP_MAGIC } from '@mcap/core';
import { BLOCK_BYTES, type OpenFile } from '../bag/open-file.js';
import { MAX_RECORD_BYTES, type Survey } from '../bag/part.js';
import type { ChannelTable } from './channel-table.js';
import { CHUNK_HEADER_BYTES, parseChunkHeader, unpackChunk, type Chunk } from './chunks.js';
import {
  OPCODES,
  isOpcode,
  parseMessage,
  RECORD_HEADER_BYTES,
  recordLength,
  splitRecords,
} from './records.js';

/** Records outside any chunk are read in groups of this size, as if they were a chunk. */
const GROUP_BYTES = 1024 * 1024;
const LOOSE_OPCODES: readonly (number | undefined)[] = [OPCODES.SCHEMA, OPCODES.CHANNEL, OPCODES.MESSAGE];

/** Finds the chunks and channels of a file whose summary is missing or wrong, by reading all of it. */
export class McapScan {
  readonly chunks: Chunk[] = [];
  /** Set if the file ends early. */
  tornBytes: number | undefined;
  readonly #file: OpenFile;
  readonly #table: ChannelTable;
  readonly #survey: Survey;
  readonly #end: number;
  #isChunked = false;
  #group: { start: number; end: number } | undefined;

  constructor(file: OpenFile, table: ChannelTable, survey: Survey) {
    this.#file = file;
    this.#table = table;
    this.#survey = survey;
    this.#end = file.sizeWithoutLastZeros();
  }

  async run(): Promise<void> {
    let offset: number | undefined = MCAP_MAGIC.length;
    // A wrong length shows only at the record that seems to follow, so a search begins inside the one before.
    let searchStart: number = offset;
    let isPastData = false;
    while (offset !== undefined) {
      await this.#survey.yieldIfDue();
      const header = this.#file.read(offset, CHUNK_HEADER_BYTES);
      const [opcode = 0] = header;
      const end: number = offset + recordLength(header);
      const chunk = opcode === OPCODES.MESSAGE ? undefined : parseChunkHeader(header, offset);
      const isWellFormed = chunk !== undefined || (isOpcode(opcode) && opcode !== OPCODES.CHUNK);
      // Records may end in zeros. Only where more follows are those known to have been written.
      const isWhole = end <= this.#end || (end === this.#file.size && end - this.#end < CHUNK_HEADER_BYTES);
      if (!isWellFormed || !isWhole) {
        this.#endGroup();
        if (isPastData) return;
        offset = await this.#skipDamage(offset, searchStart, chunk);
        searchStart = (offset ?? 0) + 1;
        continue;
      }
      if (chunk === undefined && LOOSE_OPCODES.includes(opcode)) this.#addToGroup(offset, end);
      else this.#endGroup();
      if (chunk !== undefined) this.#addChunk(chunk);
      this.#isChunked ||= chunk !== undefined;
      // The summary repeats the channels, so the scan goes on through it.
      isPastData ||= this.#endsData(header);
      searchStart = chunk === undefined ? offset + 1 : end;
      offset = end;
    }
  }

  #endsData(header: Buffer): boolean {
    const contentBytes = recordLength(header) - RECORD_HEADER_BYTES;
    const isDataEnd = header[0] === OPCODES.DATA_END && contentBytes === 4;
    const isFooter = header[0] === OPCODES.FOOTER && contentBytes === 20;
    return isDataEnd || isFooter;
  }

  /** Gives the offset of the next sound record, if there is one. */
  async #skipDamage(
    offset: number,
    searchStart: number,
    chunk: Chunk | undefined,
  ): Promise<number | undefined> {
    const isTornChunk = chunk !== undefined;
    const next = isTornChunk ? undefined : await this.#findRecord(searchStart, offset);
    const lastBytes = this.#file.read(Math.max(0, this.#end - MCAP_MAGIC.length), MCAP_MAGIC.length);
    const hasEnding = this.#end > MCAP_MAGIC.length && lastBytes.equals(Buffer.from(MCAP_MAGIC));
    const skippedBytes = Math.max(0, (next ?? this.#end) - offset);
    if (next !== undefined || hasEnding) {
      this.#survey.losses.addBytes(skippedBytes, `no record begins at byte ${offset}`);
      return next;
    }
    this.tornBytes = skippedBytes;
    if (chunk?.compression === '' && chunk.start < this.#end) this.#saveTornChunk(chunk);
    return undefined;
  }

  /** The whole records at the start of an uncompressed chunk need nothing from its end. */
  #saveTornChunk({ start }: Chunk): void {
    const bytes = this.#file.read(start, Math.min(this.#end - start, MAX_RECORD_BYTES));
    const { unreadBytes } = splitRecords(bytes);
    this.tornBytes = unreadBytes;
    this.#addToGroup(start, start + bytes.length - unreadBytes);
    this.#endGroup();
  }

  async #findRecord(start: number, damagedOffset: number): Promise<number | undefined> {
    for (let blockStart = start; blockStart < this.#end; blockStart += BLOCK_BYTES) {
      await this.#survey.yieldIfDue();
      const block = this.#file.read(blockStart, BLOCK_BYTES + CHUNK_HEADER_BYTES);
      for (let index = 0; index < Math.min(block.length, BLOCK_BYTES); index++) {
        const isCandidate = block[index] === OPCODES.CHUNK || block[index] === OPCODES.MESSAGE;
        const offset = blockStart + index;
        if (isCandidate && offset !== damagedOffset && this.#isRecord(block.subarray(index), offset))
          return offset;
      }
    }
    return undefined;
  }

  #isRecord(header: Buffer, offset: number): boolean {
    if (header[0] === OPCODES.CHUNK) return parseChunkHeader(header, offset) !== undefined;
    // The messages inside a damaged chunk have lost their CRC, so they are not looked for.
    if (this.#isChunked || header.length < RECORD_HEADER_BYTES + 2) return false;
    const end = offset + recordLength(header);
    if (end > this.#end || !this.#table.has(header.readUInt16LE(RECORD_HEADER_BYTES))) return false;
    const following = this.#file.read(end, RECORD_HEADER_BYTES);
    return isOpcode(following.at(0) ?? 0) && end + recordLength(following) <= this.#file.size;
  }

  #addToGroup(start: number, end: number): void {
    this.#group = { start: this.#group?.start ?? start, end };
    if (end - this.#group.start >= GROUP_BYTES) this.#endGroup();
  }

  #endGroup(): void {
    if (this.#group === undefined) return;
    const { start, end } = this.#group;
    this.#group = undefined;
    this.#addChunk({ startNs: 0n, compression: '', plainBytes: end - start, crc: 0, start, end });
  }

  #addChunk(chunk: Chunk): void {
    try {
      const { records } = splitRecords(unpackChunk(this.#file, chunk));
      // Channels are taken even from a chunk with a wrong CRC, because all later chunks depend on them.
      this.#table.addRecords(records);
      const messages = records.filter(({ opcode }) => opcode === OPCODES.MESSAGE);
      const times = messages.map(({ bytes }) => parseMessage(bytes).timeNs);
      if (times.length > 0) chunk.startNs = times.reduce((least, time) => (time < least ? time : least));
    } catch {
      // The damage is counted when the chunk's turn comes.
    }
    this.chunks.push(chunk);
  }
}
