import {
  allegroJointMap,
  createGripperMapper,
  createHandMapper,
  handSideOfModel,
  type FrameIdConfig,
  type FrameMapper,
  type HandSide,
  type MappedModule,
  type MappingIssue,
  type XelaFrame,
  type XelaModule,
} from '@taxelkit/xela-core/internal';

const PAD_TOPIC = '/x_taxel_2f';
const HAND_TOPIC = '/x_taxel_ah';
const MAX_MODELS = 512;

interface Bridge {
  topic: string;
  mapFrame: FrameMapper;
}

/** Gives each module of a capture to the bridge that is made for it: an Allegro hand to its own, and the rest to the 2F bridge. */
export class CaptureMapper {
  readonly #padBridge: Bridge;
  readonly #handBridges = new Map<HandSide, Bridge>();
  #config: FrameIdConfig;
  readonly #modelsInLowerCase: Set<string>;

  constructor(config: FrameIdConfig) {
    this.#config = config;
    this.#modelsInLowerCase = new Set([...config.models.keys()].map((model) => model.toLowerCase()));
    this.#padBridge = { topic: PAD_TOPIC, mapFrame: createGripperMapper(config) };
  }

  map(frame: XelaFrame, report: (issue: MappingIssue) => void): { topic: string; modules: MappedModule[] }[] {
    const shares = new Map<Bridge, XelaModule[]>();
    for (const module of frame.modules) {
      const bridge = this.#bridgeFor(module.model);
      const earlierModules = shares.get(bridge) ?? [];
      shares.set(bridge, [...earlierModules, module]);
    }
    return [...shares].map(([{ topic, mapFrame }, modules]) => ({
      topic,
      modules: mapFrame({ ...frame, modules }, report),
    }));
  }

  #bridgeFor(model: string): Bridge {
    const side = handSideOfModel(model);
    if (side !== undefined) return this.#handBridges.get(side) ?? this.#addHand(side);
    const isNew = !this.#modelsInLowerCase.has(model.toLowerCase());
    if (isNew && this.#modelsInLowerCase.size < MAX_MODELS) this.#addModel(model);
    return this.#padBridge;
  }

  /** The pads of two hands have the same numbers, so the second hand gets a topic of its own. */
  #addHand(side: HandSide): Bridge {
    const topic = this.#handBridges.size === 0 ? HAND_TOPIC : `${HAND_TOPIC}_${side}`;
    const bridge = { topic, mapFrame: createHandMapper(allegroJointMap(side), side) };
    this.#handBridges.set(side, bridge);
    return bridge;
  }

  /** The bridge skips a model that it has no frame ids for. Contact and slip need none, so any model will do here. */
  #addModel(model: string): void {
    const models = new Map(this.#config.models);
    models.set(model, { taxelCount: undefined, naming: { generatedModel: model } });
    this.#config = { ...this.#config, models };
    this.#modelsInLowerCase.add(model.toLowerCase());
    this.#padBridge.mapFrame = createGripperMapper(this.#config);
  }
}
