import { describeError, TaxelkitError, type Logger } from '@taxelkit/foundation/internal';
import type { Health, RosNode, Runtime } from '@taxelkit/ros-runtime';
import { LatchedMemory } from '../latched-memory.js';
import { TopicCollector, type CollectorOptions, type MessageSink } from '../topic-collector.js';
import type { EpisodeFolder } from './episode-folder.js';
import { Episode, type Verdict } from './episode.js';
import { TopicRates } from './topic-rates.js';

type State = { phase: 'recording'; episode: Episode } | { phase: 'idle' | 'starting' | 'ending' | 'closed' };

/** Why a call that needs another phase fails. */
const REFUSALS: Readonly<Record<State['phase'], string>> = {
  idle: 'No episode is under way; start one first.',
  starting: 'Another call is starting an episode.',
  recording: 'An episode is under way; stop or discard it first.',
  ending: 'Another call is ending the episode.',
  closed: 'The recorder is shutting down.',
};

/** Listens to the topics all the time, so that no start waits for discovery, and writes them while an episode lasts. */
export class EpisodeRecorder {
  readonly #folder: EpisodeFolder;
  readonly #logger: Logger;
  readonly #chosen: readonly string[];
  readonly #rates: TopicRates;
  readonly #qosProfiles = new Map<string, string>();
  readonly #collector: TopicCollector;
  #state: State = { phase: 'idle' };
  /** The latest change of the state. It never rejects. */
  #change: Promise<Verdict> | undefined;
  #lastVerdict: Verdict = { level: 'ok', message: 'Ready' };
  #finishedCount = 0;

  constructor(runtime: Runtime, node: RosNode, folder: EpisodeFolder, options: CollectorOptions) {
    this.#folder = folder;
    this.#logger = node.logger;
    this.#chosen = [...new Set(options.chosen)];
    this.#rates = new TopicRates(this.#chosen);
    const latchedMemory = new LatchedMemory(node.graph);
    this.#collector = new TopicCollector(runtime, node, this.#createSink(), { ...options, latchedMemory });
    this.#collector.followTopics();
    node.onStart(() => this.#countFinished());
    node.onStop(() => this.#close());
  }

  start(): Promise<Verdict> {
    if (this.#state.phase !== 'idle') return this.#refuse();
    this.#state = { phase: 'starting' };
    this.#change = this.#begin().catch((error: unknown) => this.#becomeIdle(failureOf(error)));
    return this.#change;
  }

  stop(): Promise<Verdict> {
    return this.#end((episode) => episode.save(this.#chosen));
  }

  discard(): Promise<Verdict> {
    return this.#end((episode) => episode.discard());
  }

  /** Between episodes, the level and the message are those of the last one. */
  health(): Health {
    const episode = this.#episode;
    const values = {
      state: this.#state.phase,
      seconds: (episode?.elapsedSec ?? 0).toFixed(1),
      episodes: this.#finishedCount,
    };
    return { ...(episode?.verdict ?? this.#lastVerdict), hardwareId: this.#folder.path, values };
  }

  measureRatesHz(): Map<string, number> {
    return this.#rates.measureHz(performance.now());
  }

  get #episode(): Episode | undefined {
    return this.#state.phase === 'recording' ? this.#state.episode : undefined;
  }

  #createSink(): MessageSink {
    return {
      add: (topic, type, cdr, timeNs) => {
        this.#rates.count(topic);
        this.#episode?.add(topic, type, cdr, timeNs);
      },
      setQosProfiles: (topic, yaml) => {
        this.#qosProfiles.set(topic, yaml);
        this.#episode?.recording.setQosProfiles(topic, yaml);
      },
    };
  }

  #refuse(): Promise<Verdict> {
    return Promise.resolve({ level: 'error', message: REFUSALS[this.#state.phase] });
  }

  async #begin(): Promise<Verdict> {
    const file = await this.#folder.createNext();
    const episode = await Episode.begin(file, this.#logger);
    for (const [topic, yaml] of this.#qosProfiles) episode.recording.setQosProfiles(topic, yaml);
    // Messages that still wait came before the start, so they are let go first.
    this.#collector.flush();
    this.#state = { phase: 'recording', episode };
    this.#collector.addLatched();
    this.#logger.info(episode.verdict.message);
    return episode.verdict;
  }

  #end(finish: (episode: Episode) => Promise<Verdict>): Promise<Verdict> {
    const episode = this.#episode;
    if (episode === undefined) return this.#refuse();
    this.#collector.flush();
    this.#state = { phase: 'ending' };
    const finished = finish(episode).catch(failureOf);
    this.#change = finished.then((verdict) => this.#becomeIdle(verdict));
    return this.#change;
  }

  async #becomeIdle(verdict: Verdict): Promise<Verdict> {
    await this.#countFinished();
    this.#state = { phase: 'idle' };
    this.#lastVerdict = verdict;
    if (verdict.level === 'ok') this.#logger.info(verdict.message);
    else this.#logger.warn(verdict.message);
    return verdict;
  }

  async #countFinished(): Promise<void> {
    this.#finishedCount = await this.#folder.countEpisodes();
  }

  /** Saves the episode under way. Calls may still come meanwhile, so it goes on until none is left. */
  async #close(): Promise<void> {
    let verdict: Verdict | undefined;
    while (this.#state.phase !== 'idle') {
      const ending = this.#state.phase === 'recording' ? this.stop() : this.#change;
      verdict = await ending;
    }
    this.#state = { phase: 'closed' };
    this.#collector.close();
    if (verdict?.level === 'error') throw new TaxelkitError('FILE_UNWRITABLE', verdict.message);
  }
}

function failureOf(error: unknown): Verdict {
  return { level: 'error', message: describeError(error) };
}
