import { channelsOf, hasPads, type TaxelMessage } from '@taxelkit/device-kit/internal';
import { DEVICES } from '@taxelkit/devices';
import type { MessageInit } from '@taxelkit/ros-interfaces';
import {
  defineNode,
  live,
  timeToSeconds,
  type Health,
  type Publisher,
  type RosNode,
} from '@taxelkit/ros-runtime/internal';
import { MarkerArray, Trigger, WrenchStamped, type Header } from '@taxelkit/standard-msgs';
import { Touch, type TouchPad } from '@taxelkit/taxelkit-msgs';
import { z } from 'zod';
import { DEFAULT_FLOORS, MAX_FLOORS, PadTable, type XelaFloors } from '../pads/pad-table.js';
import type { Pad } from '../pads/pad.js';
import { padMarkers } from './markers.js';

const MAX_TOPICS = 16;
const QUEUE_DEPTH = 100;
const SILENT_MS = 3000;

function padMessage({ name, tracker, reading, centre }: Pad): MessageInit<TouchPad> {
  return {
    name,
    in_contact: reading.isInContact,
    slipping: reading.isSlipping,
    is_zeroing: reading.isZeroing,
    unit: tracker.kind.unit,
    normal_load: reading.normal,
    shear_x: reading.shearX,
    shear_y: reading.shearY,
    center_column: reading.column,
    center_row: reading.row,
    center_x: centre.x,
    center_y: centre.y,
    active_taxels: reading.activeCount,
    stuck_taxels: [...reading.stuckTaxels],
  };
}

class TouchProcessor {
  readonly #node: RosNode;
  readonly #markerFrame: string;
  readonly #touches: Publisher<Touch>;
  readonly #markers: Publisher<MarkerArray>;
  readonly #wrenches = new Map<string, Publisher<WrenchStamped>>();
  readonly #table: PadTable;
  #heardMs = -Infinity;

  constructor(node: RosNode, markerFrame: string, floors: XelaFloors) {
    this.#node = node;
    this.#markerFrame = markerFrame;
    this.#table = new PadTable(floors, node.warnings);
    node.tune('xela_floor_newtons', { apply: (floor) => this.#table.setFloor('xelaNewtons', floor) });
    node.tune('xela_floor_counts', { apply: (floor) => this.#table.setFloor('xelaCounts', floor) });
    this.#touches = node.createPublisher(Touch, 'touch', { depth: QUEUE_DEPTH });
    this.#markers = node.createPublisher(MarkerArray, 'touch/markers');
  }

  process(source: string, message: TaxelMessage): void {
    this.#heardMs = performance.now();
    const header = message.header ?? { stamp: this.#node.clock.now(), frame_id: '' };
    const stampSec = timeToSeconds(header.stamp) || this.#heardMs / 1000;
    const fed = this.#table.update(source, message.frames, stampSec);
    const read = fed.filter(({ reading }) => reading.isRead);
    this.#touches.publish({ header, source, pads: read.map(padMessage) });
    for (const pad of read) if (pad.tracker.kind.unit === 'N') this.#publishWrench(pad, header);
    if (this.#markers.subscriptionCount() === 0) return;
    const { pads } = this.#table;
    const markerHeader = { stamp: header.stamp, frame_id: this.#markerFrame };
    this.#markers.publish({
      markers: read.flatMap((pad) => padMarkers(pad, pads.indexOf(pad), markerHeader)),
    });
  }

  tare(): { success: boolean; message: string } {
    this.#table.tare();
    const padCount = this.#table.pads.length;
    if (padCount === 0) return { success: false, message: 'No sensor has been heard yet' };
    return { success: true, message: `Zeroing ${padCount} pads on their next frames` };
  }

  health(): Health {
    const { pads } = this.#table;
    const stuck = pads.flatMap(({ name, reading }) =>
      reading.stuckTaxels.length > 0 ? [`${name}: ${reading.stuckTaxels.join(' ')}`] : [],
    );
    const report = { hardwareId: '', values: { pads: pads.length } };
    if (performance.now() - this.#heardMs > SILENT_MS)
      return { ...report, level: 'warn', message: 'No touch topic is arriving' };
    const unread = pads.filter(({ reading }) => !reading.isRead).map(({ name }) => name);
    if (unread.length > 0)
      return { ...report, level: 'warn', message: `No taxel has a value, so left out: ${unread.join(', ')}` };
    return stuck.length > 0
      ? { ...report, level: 'warn', message: `Stuck taxels, left out: ${stuck.join('; ')}` }
      : { ...report, level: 'ok', message: 'Ready' };
  }

  /** The torque is about the pad's middle, and NaN where its pitch is not published. */
  #publishWrench({ name, reading, centre }: Pad, { stamp }: Header): void {
    const publisher =
      this.#wrenches.get(name) ?? this.#node.createPublisher(WrenchStamped, `touch/${name}/wrench`);
    this.#wrenches.set(name, publisher);
    // A wrench has no field for "still zeroing", so none is published during zeroing.
    if (reading.isZeroing || publisher.subscriptionCount() === 0) return;
    const { shearX, shearY, normal, activeCount } = reading;
    const { x, y } = activeCount === 0 ? { x: 0, y: 0 } : centre;
    publisher.publish({
      header: { stamp, frame_id: name },
      wrench: {
        force: { x: shearX, y: shearY, z: normal },
        torque: { x: y * normal, y: -x * normal, z: x * shearY - y * shearX },
      },
    });
  }
}

/** The parameter that lists the topics of each type. */
const TOPIC_PARAMETERS = new Map<string, 'xela_topics' | 'xela_stream_topics' | 'inspire_topics'>([
  ['xela_taxel_msgs/msg/XTaxelSensorTArray', 'xela_topics'],
  ['xela_server_ros2/msg/SensStream', 'xela_stream_topics'],
  ['inspire_hand_msgs/msg/HandTouch', 'inspire_topics'],
]);

const topicList = z.array(z.string()).max(MAX_TOPICS);

export const touchProcessorNode = defineNode({
  name: 'touch_processor',
  executable: 'touch_processor_node',
  summary: 'Turns XELA and Inspire taxels into contact, load and slip',
  parameters: z.object({
    xela_topics: topicList.default(['x_taxel_2f', 'x_taxel_ah']).describe('Of XTaxelSensorTArray'),
    xela_stream_topics: topicList.default([]).describe("Of SensStream, such as xela_service's xServTopic"),
    inspire_topics: topicList
      .default(['inspire_hand/l/touch', 'inspire_hand/r/touch'])
      .describe('Of HandTouch'),
    xela_floor_newtons: live(
      z
        .number()
        .positive()
        .max(MAX_FLOORS.newtons)
        .default(DEFAULT_FLOORS.newtons)
        .describe('The least force on a calibrated XELA taxel that is contact'),
    ),
    xela_floor_counts: live(
      z
        .number()
        .positive()
        .max(MAX_FLOORS.counts)
        .default(DEFAULT_FLOORS.counts)
        .describe('The same for a XELA taxel that gives only raw counts'),
    ),
    marker_frame: z
      .string()
      .default('touch')
      .describe('The frame in which the markers lay the pads side by side'),
  }),
  setup(node, parameters) {
    const floors = { newtons: parameters.xela_floor_newtons, counts: parameters.xela_floor_counts };
    const processor = new TouchProcessor(node, parameters.marker_frame, floors);
    for (const { type, readPads } of channelsOf(DEVICES).filter(hasPads)) {
      const listName = TOPIC_PARAMETERS.get(type.typeName);
      for (const topic of new Set(listName && parameters[listName])) {
        const source = node.names.resolve(topic);
        node.subscribeCdr(type, topic, (cdr) => processor.process(source, readPads(cdr)), {
          depth: QUEUE_DEPTH,
        });
      }
    }
    node.createCommandService(Trigger, 'tare', () => processor.tare());
    node.reportHealth('pads', () => processor.health());
  },
});
