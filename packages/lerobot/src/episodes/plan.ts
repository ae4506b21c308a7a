import { TaxelkitError } from '@taxelkit/foundation';
import { findCommandProblems, findSensorProblems, listNames } from './check-parts.js';
import { episodeSpan, findFaults, findNoOverlap, findStops } from './check-times.js';
import { chooseTopics, commandTopics, sensorTopics, type Choice } from './choose-topics.js';
import { findCommandedJoints, type CommandedJoints } from './commanded-joints.js';
import { layOut, type Layout } from './layout.js';
import type { Settings } from './options.js';
import { remarksOn } from './remarks.js';
import { hasPartsOn, type Survey } from './survey.js';
import { gridBetween, toNs, type Grid } from './time.js';
import { usualCommandParts, usualSensorParts, type UsualParts } from './usual-parts.js';

const MAX_LISTED_PROBLEMS = 50;

export interface Episode {
  path: string;
  /** The log time of the recording's first message. */
  beginNs: bigint;
  grid: Grid;
  /** What its user should know, although it is no reason to refuse. */
  remarks: string[];
}

export interface Plan {
  choice: Choice;
  layout: Layout;
  episodes: Episode[];
  /** Of the recordings that are skipped. */
  problems: string[];
}

/** The episodes in which nothing bad has been found yet. */
class Sieve {
  sound: readonly Survey[];
  readonly #all: readonly Survey[];
  readonly #problems = new Map<Survey, string[]>();

  constructor(surveys: readonly Survey[]) {
    this.#all = surveys;
    this.sound = surveys;
  }

  get problems(): string[] {
    return this.#all.flatMap((survey) => this.#problems.get(survey) ?? []);
  }

  /** Drops the episodes with problems, and puts the recording's path before each. Throws once no episode is left. */
  sift(findProblems: (survey: Survey) => string[]): void {
    this.siftFiles((survey) => findProblems(survey).map((problem) => `${survey.path}: ${problem}`));
  }

  /** Like `sift`, for problems that name their own file. */
  siftFiles(findProblems: (survey: Survey) => string[]): void {
    for (const survey of this.sound) {
      const problems = findProblems(survey);
      if (problems.length > 0) this.#problems.set(survey, problems);
    }
    this.sound = this.sound.filter((survey) => !this.#problems.has(survey));
    if (this.sound.length === 0) throw refusal(this.problems, 0);
  }
}

export function refusal(problems: readonly string[], soundCount: number): TaxelkitError {
  const lines = problems.slice(0, MAX_LISTED_PROBLEMS);
  if (problems.length > lines.length) lines.push(`and ${problems.length - lines.length} more`);
  const advice =
    soundCount > 0
      ? 'Nothing was written. --skip-bad leaves out such episodes, and --exclude leaves out a topic'
      : 'Nothing was written, because no episode is sound. --exclude leaves out a topic';
  return new TaxelkitError(
    'BAD_EPISODE',
    ['The recordings hold bad data:', ...lines.map((line) => `  ${line}`), advice].join('\n'),
  );
}

function findLosses({ failure, losses }: Survey, { allowLosses }: Settings): string[] {
  if (failure !== undefined) return [failure];
  return allowLosses === true ? [] : losses.map((loss) => `${loss}. --allow-losses takes it all the same`);
}

/** Only episodes that are kept add joints to the action, so this repeats until no further one drops out. */
function siftCommands(
  sieve: Sieve,
  choice: Choice,
  sensors: UsualParts,
  settings: Settings,
): CommandedJoints {
  const topics = [...sensors.keys(), ...commandTopics(choice)];
  for (;;) {
    const countBefore = sieve.sound.length;
    const commands = usualCommandParts(sieve.sound, commandTopics(choice));
    const commanded = findCommandedJoints(choice, sensors, commands);
    sieve.sift((survey) => {
      const span = episodeSpan(survey, sensorTopics(choice), commanded, settings);
      return [...findNoOverlap(survey, topics, span), ...findFaults(survey, topics, span)];
    });
    if (sieve.sound.length < countBefore) continue;
    sieve.sift((survey) => findCommandProblems(survey, choice, commands, commanded));
    if (sieve.sound.length === countBefore) return commanded;
  }
}

function planEpisode(
  survey: Survey,
  chosenSensors: readonly string[],
  commanded: CommandedJoints,
  settings: Settings,
): Episode {
  const { path, beginNs } = survey;
  const span = episodeSpan(survey, chosenSensors, commanded, settings);
  const grid = gridBetween(span.startNs, span.endNs, settings.fps);
  const remarks = remarksOn(survey, chosenSensors, commanded, span, settings);
  return { path, beginNs, grid, remarks };
}

/** Decides the features and each episode's frames. Throws if an episode is bad, unless such ones are to be skipped. */
export function planDataset(surveys: readonly Survey[], settings: Settings): Plan {
  const sieve = new Sieve(surveys);
  sieve.siftFiles((survey) => findLosses(survey, settings));
  const choice = chooseTopics(
    surveys.filter(({ failure }) => failure === undefined),
    settings,
  );
  const chosenSensors = sensorTopics(choice);
  const sensors = usualSensorParts(surveys, chosenSensors, choice.named);
  sieve.sift((survey) => findSensorProblems(survey, sensors));
  sieve.sift((survey) => {
    const isEmpty = chosenSensors.every((topic) => !hasPartsOn(survey, topic));
    if (isEmpty) return [`nothing comes on ${listNames(chosenSensors)} from start to end`];
    return findStops(survey, chosenSensors, commandTopics(choice), toNs(settings.maxGapSec));
  });
  const commanded = siftCommands(sieve, choice, sensors, settings);
  const { problems, sound } = sieve;
  if (problems.length > 0 && settings.skipBad !== true) throw refusal(problems, sound.length);
  const layout = layOut(choice, sensors, commanded, settings);
  const episodes = sound.map((survey) => planEpisode(survey, chosenSensors, commanded, settings));
  return { choice, layout, episodes, problems };
}
