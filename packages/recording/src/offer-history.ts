import type { OfferedQos } from '@taxelkit/ros-runtime/internal';

// The numbers of rmw's policies. Humble's rosbag2 reads only numbers, and newer versions read them too.
const RELIABILITY_CODES = { reliable: 1, best_effort: 2 } as const;
const DURABILITY_CODES = { transient_local: 1, volatile: 2 } as const;
const HISTORY_CODES = { keepLast: 1, unknown: 3 } as const;
const AUTOMATIC_LIVELINESS = 1;
const FOREVER = '\n    sec: 9223372036\n    nsec: 854775807';

function profileText({ reliability, durability, depth }: OfferedQos): string {
  return [
    `- history: ${depth === undefined ? HISTORY_CODES.unknown : HISTORY_CODES.keepLast}`,
    `  depth: ${depth ?? 0}`,
    `  reliability: ${RELIABILITY_CODES[reliability]}`,
    `  durability: ${DURABILITY_CODES[durability]}`,
    `  deadline:${FOREVER}`,
    `  lifespan:${FOREVER}`,
    `  liveliness: ${AUTOMATIC_LIVELINESS}`,
    `  liveliness_lease_duration:${FOREVER}`,
    '  avoid_ros_namespace_conventions: false',
  ].join('\n');
}

/** The publishers that a topic has had. One that takes the place of an equal one, as after a restart, counts once. */
export class OfferHistory {
  readonly #profiles: string[] = [];

  /** Takes in the present publishers, and tells whether any of them is new. */
  note(offers: readonly OfferedQos[]): boolean {
    const unmatched = [...this.#profiles];
    const countBefore = this.#profiles.length;
    for (const profile of offers.map(profileText)) {
      const index = unmatched.indexOf(profile);
      if (index >= 0) unmatched.splice(index, 1);
      else this.#profiles.push(profile);
    }
    return this.#profiles.length > countBefore;
  }

  /** The value of rosbag2's `offered_qos_profiles`: a YAML list with an entry for each publisher. */
  toYaml(): string {
    return this.#profiles.join('\n');
  }
}
