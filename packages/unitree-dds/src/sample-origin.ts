/** Who sent a sample, and when. */
export interface SampleOrigin {
  writerId: bigint;
  /** On the sender's clock, which may be wrong by any amount. */
  stampMs: number;
}

export interface SampleArrival extends SampleOrigin {
  /** By `performance.now()`. It is the present, unless the sample may have waited out a stall of this process. */
  arrivedMs: number;
}

// The layout of dds_sample_info_t.
export const SAMPLE_INFO_BYTES = 128;
const VALID_DATA_OFFSET = 12;
const SOURCE_TIMESTAMP_OFFSET = 16;
const PUBLICATION_HANDLE_OFFSET = 32;

/** Undefined for the sample without data that comes when a writer leaves. */
export function readOrigin(info: Buffer): SampleOrigin | undefined {
  if (info[VALID_DATA_OFFSET] === 0) return undefined;
  return {
    writerId: info.readBigUInt64LE(PUBLICATION_HANDLE_OFFSET),
    stampMs: Number(info.readBigInt64LE(SOURCE_TIMESTAMP_OFFSET)) / 1e6,
  };
}
