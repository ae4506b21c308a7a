import { TaxelkitError, type Logger } from '@taxelkit/foundation';
import type { DdsStructTopic, DdsTopic } from './dds-type.js';
import { domainConfig } from './domain-config.js';
import { joinDomain, type Membership } from './join-domain.js';
import { checked, loadLibddsc, type Entity, type Libddsc, type Pointer } from './libddsc.js';
import { SampleLayout } from './sample-layout.js';
import { readOrigin, SAMPLE_INFO_BYTES, type SampleArrival } from './sample-origin.js';
import { SendTimes } from './send-times.js';
import { requireDomainWithoutFastDds3 } from './shared-domain.js';

const KEEP_LAST = 0;
/** Deep enough that a command which sets only limits survives a burst of others. */
const READER_DEPTH = 256;
const ANY_STATE = 0;
const WAIT_NS = 1e9;

export interface DdsOptions {
  domainId?: number;
  /** An interface's name or address. If it is empty, the interfaces that CYCLONEDDS_URI names are used, or else loopback. */
  network?: string;
  /** Is told where the topics can be reached. */
  logger?: Pick<Logger, 'info'>;
}

/** Plain DDS, with the default QoS as in Unitree's SDK: writers are reliable, and readers best effort. */
export class DdsParticipant {
  readonly #dds: Libddsc;
  readonly #participant: Entity;
  readonly #domain: Entity;
  readonly #waitset: Entity;
  readonly #drains: (() => void)[] = [];
  #waiting: Promise<void> | undefined;
  #sendTimes: SendTimes | undefined;
  #isClosed = false;

  static async open({ domainId = 0, network = '', logger }: DdsOptions = {}): Promise<DdsParticipant> {
    requireDomainWithoutFastDds3(domainId);
    const dds = await loadLibddsc();
    const { xml, namedInterfaces } = domainConfig(domainId, network);
    const membership = joinDomain(dds, domainId, xml);
    const place =
      namedInterfaces.join(' and ') ||
      'loopback alone. To reach programs on another interface, name it, as in -p network:=eth0';
    logger?.info(`Unitree's DDS topics are in domain ${domainId}, on ${place}`);
    return new DdsParticipant(dds, membership);
  }

  private constructor(dds: Libddsc, { domain, participant }: Membership) {
    this.#dds = dds;
    this.#participant = participant;
    this.#domain = domain;
    this.#waitset = dds.createWaitset(participant);
    dds.attach(this.#waitset, this.#waitset, 0);
  }

  createWriter<Sample>(topic: DdsTopic<Sample> | DdsStructTopic<Sample>): (sample: Sample) => void {
    const dds = this.#dds;
    const { layout, entity } = this.#createTopic(topic);
    const writer = checked(
      dds,
      `write to ${topic.topicName}`,
      dds.createWriter(this.#participant, entity, null, null),
    );
    return (sample) => {
      if (!this.#isClosed)
        checked(dds, `write to ${topic.topicName}`, dds.write(writer, layout.toNative(sample)));
    };
  }

  subscribe<Sample>(
    topic: DdsTopic<Sample> | DdsStructTopic<Sample>,
    onSample: (sample: Sample, arrival: SampleArrival) => void,
  ): void {
    this.#sendTimes ??= new SendTimes();
    const sendTimes = this.#sendTimes;
    const dds = this.#dds;
    const { layout, entity } = this.#createTopic(topic);
    const qos = dds.createQos();
    dds.setHistory(qos, KEEP_LAST, READER_DEPTH);
    const reader = checked(
      dds,
      `read ${topic.topicName}`,
      dds.createReader(this.#participant, entity, qos, null),
    );
    dds.deleteQos(qos);
    dds.attach(this.#waitset, dds.createReadCondition(reader, ANY_STATE), 0);
    const info = Buffer.alloc(SAMPLE_INFO_BYTES);
    this.#drains.push(() => {
      for (let count = 0; count < READER_DEPTH && !this.#isClosed; count++) {
        // Cyclone lends the sample's memory, and puts its address in here.
        const loan: Pointer[] = [null];
        const takenCount = dds.take(reader, loan, info, 1, 1);
        if (takenCount <= 0) return;
        const origin = readOrigin(info);
        const sample = origin === undefined ? undefined : layout.fromNative(loan[0]);
        dds.returnLoan(reader, loan, 1);
        if (origin !== undefined && sample !== undefined)
          onSample(sample, { ...origin, arrivedMs: sendTimes.sentMs(origin) });
      }
    });
    this.#waiting ??= this.#receive();
  }

  /** Call this before the process exits, or it crashes. */
  async close(): Promise<void> {
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.#sendTimes?.stop();
    this.#dds.trigger(this.#waitset, true);
    await this.#waiting;
    this.#dds.delete(this.#domain);
  }

  #createTopic<Sample>(topic: DdsStructTopic<Sample>): { layout: SampleLayout<Sample>; entity: Entity } {
    const layout = new SampleLayout(this.#dds, topic);
    const entity = this.#dds.createTopic(this.#participant, layout.descriptor(), topic.topicName, null, null);
    if (entity < 0 && /[^\w/]/.test(topic.topicName))
      throw new TaxelkitError(
        'DDS_FAILED',
        `Cyclone DDS refuses the topic name "${topic.topicName}". Use letters, digits, underscores and slashes`,
      );
    checked(this.#dds, `create ${topic.topicName}`, entity);
    return { layout, entity };
  }

  /** The wait runs on a worker thread, so it costs no polling. */
  async #receive(): Promise<void> {
    while (!this.#isClosed) {
      await new Promise((resolve) => this.#dds.wait.async(this.#waitset, null, 0, WAIT_NS, resolve));
      for (const drain of this.#drains) drain();
    }
  }
}
