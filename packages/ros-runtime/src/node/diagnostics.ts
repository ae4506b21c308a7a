import { DiagnosticArray, DiagnosticStatus } from '@taxelkit/standard-msgs';
import type { RosNode } from './ros-node.js';

const PERIOD_MS = 1000;

const LEVEL_CODES = {
  ok: DiagnosticStatus.OK,
  warn: DiagnosticStatus.WARN,
  error: DiagnosticStatus.ERROR,
  stale: DiagnosticStatus.STALE,
};

export type HealthLevel = keyof typeof LEVEL_CODES;

export interface Health {
  level: HealthLevel;
  message: string;
  hardwareId: string;
  values: Readonly<Record<string, string | number | boolean>>;
}

/** Publishes a node's health checks on `/diagnostics`, once a second. */
export class Diagnostics {
  readonly #checks = new Map<string, () => Health>();

  constructor(node: RosNode) {
    const publisher = node.createPublisher(DiagnosticArray, '/diagnostics');
    node.createTimer({ periodMs: PERIOD_MS }, () => {
      const status = [...this.#checks].map(([part, check]) => {
        const { level, message, hardwareId, values } = check();
        return {
          level: LEVEL_CODES[level],
          name: `${node.names.fullName.slice(1)}: ${part}`,
          message,
          hardware_id: hardwareId,
          values: Object.entries(values).map(([key, value]) => ({ key, value: String(value) })),
        };
      });
      publisher.publish({ header: { stamp: node.clock.now() }, status });
    });
  }

  add(part: string, check: () => Health): void {
    this.#checks.set(part, check);
  }
}
