import { appendFileSync, mkdirSync, truncateSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { ByteWriter, type KeyValue, ParquetWriter } from 'hyparquet-writer';
import type { Column } from './columns.js';

/** A value for each column's name. */
export type Row = Readonly<Record<string, unknown>>;

/** Most pictures then get a page of their own, which spares the library from growing and copying its buffer. */
const PAGE_BYTES = 32 * 1024;
/** Larger pieces, such as pictures, go to the file without a copy into the buffer. */
const DIRECT_WRITE_BYTES = 64 * 1024;

/** Unlike the library's own file writer, it can be cut back. */
class FileSink extends ByteWriter {
  readonly #path: string;

  constructor(path: string) {
    super();
    this.#path = path;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, '', { flag: 'wx' });
  }

  override appendBytes(bytes: Uint8Array): void {
    if (bytes.length < DIRECT_WRITE_BYTES) {
      super.appendBytes(bytes);
      return;
    }
    this.flush();
    appendFileSync(this.#path, bytes);
    this.offset += bytes.length;
  }

  flush(): void {
    appendFileSync(this.#path, this.getBytes());
    this.index = 0;
  }

  override finish(): void {
    this.flush();
  }

  cutBackTo(byteCount: number): void {
    this.flush();
    truncateSync(this.#path, byteCount);
    this.offset = byteCount;
  }
}

/** A Parquet file that is written one row group at a time. */
export class ParquetFile {
  readonly #columns: readonly Column[];
  readonly #sink: FileSink;
  readonly #writer: ParquetWriter;

  constructor(path: string, columns: readonly Column[], kvMetadata?: KeyValue[]) {
    this.#columns = columns;
    this.#sink = new FileSink(path);
    const schema = [
      { name: 'schema', num_children: columns.length },
      ...columns.flatMap((each) => each.schema),
    ];
    this.#writer = new ParquetWriter({ writer: this.#sink, schema, kvMetadata, statistics: false });
  }

  get byteCount(): number {
    return this.#sink.offset;
  }

  get isEmpty(): boolean {
    return this.#writer.row_groups.length === 0;
  }

  async writeRowGroup(rows: readonly Row[]): Promise<void> {
    if (rows.length === 0) return;
    const columnData = this.#columns.map(({ name, options }) => ({
      name,
      data: rows.map((row) => row[name]),
      offsetIndex: false,
      ...options,
    }));
    await this.#writer.write({ columnData, rowGroupSize: rows.length, pageSize: PAGE_BYTES });
  }

  /** Gives a function that takes back every row group written after this call. */
  checkpoint(): () => void {
    const writer = this.#writer;
    const byteCount = this.byteCount;
    const rowCount = writer.num_rows;
    const groupCount = writer.row_groups.length;
    const indexCount = writer.pendingIndexes.length;
    return () => {
      this.#sink.cutBackTo(byteCount);
      writer.num_rows = rowCount;
      writer.row_groups.length = groupCount;
      writer.pendingIndexes.length = indexCount;
    };
  }

  async finish(): Promise<void> {
    await this.#writer.finish();
  }
}
