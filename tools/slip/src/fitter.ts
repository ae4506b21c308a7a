import type { SlipModel } from '@taxelkit/touch-core/internal';
import { fitLogisticRegression, type Example } from './logistic-regression.js';
import { alarmsFromCues, measureRun, type Averages, type MeasuredRun } from './replay.js';
import type { Run } from './runs.js';
import { score, type Figures } from './score.js';

const AVERAGES: readonly Averages[] = [
  { quickSec: 0.01, slowSec: 0.05 },
  { quickSec: 0.02, slowSec: 0.04 },
  { quickSec: 0.03, slowSec: 0.05 },
  { quickSec: 0.03, slowSec: 0.1 },
];
/** How far below the start score a slip ends. The first that keeps an episode in one piece is taken. */
const SCORE_GAPS = [2, 2.5, 3];
/**
 * A slip starts where it is twice as likely as none. Aiming at a share of false alarms instead carries over badly to a new
 * object, because a few of the objects cause most of them.
 */
const START_ODDS = 2;
/** The carried box must raise no alarm while it is held, even if slips started at a score lower by this much. */
const HELD_MARGIN = 0.25;
const SCORE_STEP = 0.02;
/** "About one burst for each episode", on the carried box. */
const MAX_BURSTS_PER_EPISODE = 1.5;

const rounded = (value: number): number => Number(value.toFixed(2));

function scoreModel(runs: readonly MeasuredRun[], model: SlipModel): Figures {
  return score(runs, (run) => alarmsFromCues(run, model));
}

function examplesOf({ frames, cuesOfPads }: MeasuredRun): Example[] {
  return cuesOfPads.flatMap((cuesOfPad) =>
    cuesOfPad.flatMap((padCues, index) => {
      const { isJudged, isSlipping } = frames[index];
      if (typeof padCues === 'string' || !isJudged) return [];
      const { patternChange, loadChange, ageSec } = padCues.cues;
      return [{ inputs: [patternChange, loadChange, ageSec, 1], isTrue: isSlipping }];
    }),
  );
}

function fitWeights(runs: readonly MeasuredRun[]): Pick<SlipModel, 'weights' | 'bias'> {
  const fitted = fitLogisticRegression(runs.flatMap(examplesOf));
  const [patternChange, loadChange, ageSec, bias] = fitted.map(rounded);
  return { weights: { patternChange, loadChange, ageSec }, bias };
}

type ModelWithoutScores = Omit<SlipModel, 'startScore' | 'endScore'>;

/** The start score of those odds, raised as far as the held runs of the carried box need. */
function chooseStartScore(carried: readonly MeasuredRun[], fitted: ModelWithoutScores): number {
  const held = carried.filter(({ frames }) => frames.every(({ isSlipping }) => !isSlipping));
  let startScore = Math.log(START_ODDS);
  for (;;) {
    const touchier = startScore - HELD_MARGIN;
    const { stillShare } = scoreModel(held, { ...fitted, startScore: touchier, endScore: touchier });
    if (stillShare === 0) return rounded(startScore);
    startScore += SCORE_STEP;
  }
}

/** The swung boxes were read ten times a second. The carried box shows whether a model also suits faster skin. */
function suitsFastSkin(carried: readonly MeasuredRun[], model: SlipModel): boolean {
  const { caught, episodes, burstsPerEpisode } = scoreModel(carried, model);
  return caught === episodes && burstsPerEpisode <= MAX_BURSTS_PER_EPISODE;
}

/** Chooses a `SlipModel`: the averages, the weights and the two scores. */
export class Fitter {
  readonly #trials: { averages: Averages; swung: MeasuredRun[]; carried: MeasuredRun[] }[];

  constructor(swungBoxes: readonly Run[], carriedBox: readonly Run[]) {
    this.#trials = AVERAGES.map((averages) => ({
      averages,
      swung: swungBoxes.map((run) => measureRun(run, averages)),
      carried: carriedBox.map((run) => measureRun(run, averages)),
    }));
  }

  /** The model that catches the most episodes in the swung runs that `isUsed` accepts. The others have no part in it. */
  fit(isUsed: (run: Run) => boolean): SlipModel {
    let best: { model: SlipModel; caught: number } | undefined;
    for (const { averages, swung, carried } of this.#trials) {
      const runs = swung.filter(isUsed);
      const fitted = { ...averages, ...fitWeights(runs) };
      const startScore = chooseStartScore(carried, fitted);
      const models = SCORE_GAPS.map((gap) => ({
        ...fitted,
        startScore,
        endScore: rounded(startScore - gap),
      }));
      const model = models.find((candidate) => suitsFastSkin(carried, candidate));
      if (model === undefined) continue;
      const { caught } = scoreModel(runs, model);
      if (best === undefined || caught > best.caught) best = { model, caught };
    }
    if (best === undefined) throw new Error('No model suits both the swung boxes and the carried one');
    return best.model;
  }
}
