import type { Run } from './runs.js';

/** An alarm this near to an episode belongs to it. */
const TOLERANCE_SEC = 0.25;

/** An unbroken stretch of frames. `end` is the first frame after it. */
interface Span {
  start: number;
  end: number;
}

export interface Figures {
  episodes: number;
  /** The episodes that have an alarm within the tolerance. */
  caught: number;
  /** The share of bursts, which are unbroken stretches of alarms, that come within the tolerance of an episode. */
  alarmPrecision: number;
  /** These three are by frames, with no tolerance. */
  precision: number;
  recall: number;
  f1: number;
  /** The share of the frames beyond the tolerance that have an alarm. */
  stillShare: number;
  burstsPerEpisode: number;
}

function spansOf(flags: readonly boolean[]): Span[] {
  const spans: Span[] = [];
  let start = flags.indexOf(true);
  while (start >= 0) {
    const firstFalse = flags.indexOf(false, start);
    const end = firstFalse < 0 ? flags.length : firstFalse;
    spans.push({ start, end });
    start = flags.indexOf(true, end);
  }
  return spans;
}

const within = <T>(values: readonly T[], { start, end }: Span): T[] => values.slice(start, end);

/** Adds up how well alarms match the labels, run by run. */
class Scorer {
  readonly #episodes = { all: 0, caught: 0, bursts: 0 };
  readonly #bursts = { right: 0, wrong: 0 };
  readonly #frames = { slipping: 0, alarmed: 0, right: 0, still: 0, stillAlarmed: 0 };

  get figures(): Figures {
    const episodes = this.#episodes;
    const bursts = this.#bursts;
    const frames = this.#frames;
    return {
      episodes: episodes.all,
      caught: episodes.caught,
      alarmPrecision: bursts.right / (bursts.right + bursts.wrong),
      precision: frames.right / frames.alarmed,
      recall: frames.right / frames.slipping,
      f1: (2 * frames.right) / (frames.alarmed + frames.slipping),
      stillShare: frames.stillAlarmed / frames.still,
      burstsPerEpisode: episodes.bursts / episodes.caught,
    };
  }

  add(run: Run, alarms: readonly boolean[]): void {
    const isNearSlip = this.#addEpisodes(run, alarms);
    for (const burst of spansOf(alarms)) {
      if (within(isNearSlip, burst).includes(true)) this.#bursts.right += 1;
      else if (within(run.frames, burst).some(({ isJudged }) => isJudged)) this.#bursts.wrong += 1;
    }
    const frames = this.#frames;
    run.frames.forEach(({ isJudged, isSlipping }, index) => {
      if (!isJudged) return;
      const isAlarmed = alarms[index];
      const isStill = !isNearSlip[index];
      if (isSlipping) frames.slipping += 1;
      if (isAlarmed) frames.alarmed += 1;
      if (isAlarmed && isSlipping) frames.right += 1;
      if (isStill) frames.still += 1;
      if (isAlarmed && isStill) frames.stillAlarmed += 1;
    });
  }

  /** Returns for each frame whether it is within the tolerance of an episode. */
  #addEpisodes({ frames }: Run, alarms: readonly boolean[]): boolean[] {
    const periodSec = frames[frames.length - 1].timeSec / (frames.length - 1);
    const reach = Math.round(TOLERANCE_SEC / periodSec);
    const isNearSlip = new Array<boolean>(frames.length).fill(false);
    for (const episode of spansOf(frames.map(({ isSlipping }) => isSlipping))) {
      const widened = { start: Math.max(0, episode.start - reach), end: episode.end + reach };
      isNearSlip.fill(true, widened.start, widened.end);
      this.#episodes.all += 1;
      if (!within(alarms, widened).includes(true)) continue;
      const burstCount = spansOf(within(alarms, episode)).length;
      this.#episodes.caught += 1;
      this.#episodes.bursts += Math.max(1, burstCount);
    }
    return isNearSlip;
  }
}

export function score<R extends Run>(runs: readonly R[], alarmsOf: (run: R) => readonly boolean[]): Figures {
  const scorer = new Scorer();
  for (const run of runs) scorer.add(run, alarmsOf(run));
  return scorer.figures;
}

/** A share of no alarms at all has no value. */
const decimals = (share: number): string => (Number.isNaN(share) ? '-' : share.toFixed(2));

export function describeFigures(figures: Figures): string {
  return [
    `caught ${figures.caught} of ${figures.episodes}`,
    `alarm precision ${decimals(figures.alarmPrecision)}`,
    `frame precision ${decimals(figures.precision)}`,
    `recall ${decimals(figures.recall)}`,
    `F1 ${decimals(figures.f1)}`,
    `still ${(100 * figures.stillShare).toFixed(1)} %`,
    `${decimals(figures.burstsPerEpisode)} bursts an episode`,
  ].join(', ');
}
