// Cyclone DDS 0.10's C interface, as far as we use it.
import { join } from 'node:path';
import { TaxelkitError } from '@taxelkit/foundation';
import type Koffi from 'koffi';
import type { LibraryHandle } from 'koffi';

export type Entity = number;
export type Pointer = unknown;

export interface Libddsc {
  koffi: typeof Koffi;
  createDomain(domainId: number, config: string): Entity;
  createParticipant(domainId: number, qos: null, listener: null): Entity;
  createTopic(participant: Entity, descriptor: Pointer, name: string, qos: null, listener: null): Entity;
  createWriter(participant: Entity, topic: Entity, qos: null, listener: null): Entity;
  createReader(participant: Entity, topic: Entity, qos: Pointer, listener: null): Entity;
  createQos(): Pointer;
  deleteQos(qos: Pointer): void;
  setHistory(qos: Pointer, kind: number, depth: number): void;
  write(writer: Entity, sample: Pointer): number;
  take(reader: Entity, samples: Pointer[], infos: Buffer, size: number, maxCount: number): number;
  returnLoan(reader: Entity, samples: Pointer[], count: number): number;
  createWaitset(participant: Entity): Entity;
  createReadCondition(reader: Entity, mask: number): Entity;
  attach(waitset: Entity, entity: Entity, tag: number): number;
  trigger(waitset: Entity, isSet: boolean): number;
  wait: {
    async(
      waitset: Entity,
      tags: null,
      tagCount: number,
      timeoutNs: number,
      done: (error: unknown, result: number) => void,
    ): void;
  };
  delete(entity: Entity): number;
  describeCode(code: number): string;
}

const PROTOTYPES: Record<Exclude<keyof Libddsc, 'koffi'>, string> = {
  createDomain: 'int32_t dds_create_domain(uint32_t, const char *)',
  createParticipant: 'int32_t dds_create_participant(uint32_t, void *, void *)',
  createTopic: 'int32_t dds_create_topic(int32_t, void *, const char *, void *, void *)',
  createWriter: 'int32_t dds_create_writer(int32_t, int32_t, void *, void *)',
  createReader: 'int32_t dds_create_reader(int32_t, int32_t, void *, void *)',
  createQos: 'void *dds_create_qos()',
  deleteQos: 'void dds_delete_qos(void *)',
  setHistory: 'void dds_qset_history(void *, int, int32_t)',
  write: 'int32_t dds_write(int32_t, void *)',
  take: 'int32_t dds_take(int32_t, _Inout_ void **, void *, size_t, uint32_t)',
  returnLoan: 'int32_t dds_return_loan(int32_t, void **, int32_t)',
  createWaitset: 'int32_t dds_create_waitset(int32_t)',
  createReadCondition: 'int32_t dds_create_readcondition(int32_t, uint32_t)',
  attach: 'int32_t dds_waitset_attach(int32_t, int32_t, intptr_t)',
  trigger: 'int32_t dds_waitset_set_trigger(int32_t, bool)',
  wait: 'int32_t dds_waitset_wait(int32_t, void *, size_t, int64_t)',
  delete: 'int32_t dds_delete(int32_t)',
  describeCode: 'const char *dds_strretcode(int32_t)',
};

const FILE_NAMES = ['libddsc.so.0debian', 'libddsc.so.0', 'libddsc.0.dylib'];

/**
 * Cyclone has no function that tells its version, but this one came with 0.9. Older versions know no bounded sequences,
 * and loop for ever on our types.
 */
const SINCE_0_9 = 'void dds_qset_data_representation(void *, uint32_t, void *)';
const ADVICE =
  'Run "sudo apt install libddsc0debian", or set CYCLONEDDS_HOME to your own build. ' +
  'To do without those topics, pass -p unitree_dds:=false';

let loaded: Libddsc | undefined;

function loadIfPresent(koffi: typeof Koffi, file: string): LibraryHandle | undefined {
  try {
    return koffi.load(file);
  } catch {
    return undefined;
  }
}

function isRecentEnough(library: LibraryHandle): boolean {
  try {
    library.func(SINCE_0_9);
    return true;
  } catch {
    return false;
  }
}

/** With CYCLONEDDS_HOME, as Unitree's instructions set it, only that installation counts. */
export async function loadLibddsc(): Promise<Libddsc> {
  // Koffi is imported only here, so that the rest works on a machine where its binary does not.
  const { default: koffi } = await import('koffi');
  if (loaded !== undefined) return loaded;
  const home = process.env.CYCLONEDDS_HOME;
  let oldFile: string | undefined;
  for (const file of FILE_NAMES.map((name) => (home ? join(home, 'lib', name) : name))) {
    const library = loadIfPresent(koffi, file);
    if (library === undefined) continue;
    if (!isRecentEnough(library)) {
      oldFile ??= file;
      continue;
    }
    const functions = Object.entries(PROTOTYPES).map(([key, prototype]) => [key, library.func(prototype)]);
    loaded = { koffi, ...Object.fromEntries(functions) } as Libddsc;
    return loaded;
  }
  const need = "Unitree's DDS topics need Cyclone DDS 0.10";
  if (oldFile !== undefined)
    throw new TaxelkitError('DDS_TOO_OLD', `${need}, and ${oldFile} is Cyclone DDS 0.8 or older. ${ADVICE}`);
  const place = home ? `in ${home}/lib (CYCLONEDDS_HOME)` : 'installed';
  throw new TaxelkitError('DDS_MISSING', `${need}, and its library is not ${place}. ${ADVICE}`);
}

/** Cyclone answers with a negative number for a failure. */
export function checked(dds: Libddsc, what: string, result: number): number {
  if (result >= 0) return result;
  throw new TaxelkitError('DDS_FAILED', `Cyclone DDS could not ${what}: ${dds.describeCode(result)}`);
}
