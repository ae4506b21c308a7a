import { watchReports } from '../../controls/health-feed.js';
import type { RosbridgeClient } from '../../rosbridge-client.js';

/** Calls back with each report from the hand that publishes this topic. */
export function watchSide(ros: RosbridgeClient, stateTopic: string, onSide: (isLeft: boolean) => void): void {
  watchReports(ros, ({ values }) => {
    const report = new Map(values.map(({ key, value }) => [key, value]));
    if (report.get('state_topic') === stateTopic) onSide(report.get('side') === 'left');
  });
}
