export const STATISTIC_NAMES = ['min', 'max', 'mean', 'std', 'q01', 'q10', 'q50', 'q90', 'q99'] as const;

type StatisticName = (typeof STATISTIC_NAMES)[number];

/** The statistics of one number of a feature, or of one colour of a camera. */
export type Summary = Record<StatisticName, number>;

/** As LeRobot stores them: a list for each statistic, in the shape [3][1][1] for a camera. */
export type FeatureStatistics = Record<StatisticName, (number | number[][])[]> & { count: [number] };

export type DatasetStatistics = Record<string, FeatureStatistics>;

export interface Distribution {
  count: number;
  /** The value of the given rank, where 0 is the smallest. */
  valueAt(rank: number): number;
  /** The sum of `term` over all values. */
  sumOf(term: (value: number) => number): number;
}

/** Interpolates between two ranks, as numpy does. */
function quantile(distribution: Distribution, share: number): number {
  const rank = share * (distribution.count - 1);
  const below = distribution.valueAt(Math.floor(rank));
  const above = distribution.valueAt(Math.ceil(rank));
  return below + (above - below) * (rank - Math.floor(rank));
}

export function summarize(distribution: Distribution): Summary {
  const { count } = distribution;
  const mean = distribution.sumOf((value) => value) / count;
  // Squaring the deviations, not the values, keeps the digits of raw counts that barely move.
  const variance = distribution.sumOf((value) => (value - mean) ** 2) / count;
  return {
    min: distribution.valueAt(0),
    max: distribution.valueAt(count - 1),
    mean,
    std: Math.sqrt(variance),
    q01: quantile(distribution, 0.01),
    q10: quantile(distribution, 0.1),
    q50: quantile(distribution, 0.5),
    q90: quantile(distribution, 0.9),
    q99: quantile(distribution, 0.99),
  };
}

export function featureStatistics(
  summaries: readonly Summary[],
  frameCount: number,
  shape: (value: number) => number | number[][] = (value) => value,
): FeatureStatistics {
  const lists = STATISTIC_NAMES.map((name) => [name, summaries.map((summary) => shape(summary[name]))]);
  return { ...(Object.fromEntries(lists) as FeatureStatistics), count: [frameCount] };
}
