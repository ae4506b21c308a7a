import type { DiagnosticArray, DiagnosticStatus } from '@taxelkit/standard-msgs';
import type { RosbridgeClient } from '../rosbridge-client.js';

/** Calls back with each report of every node. */
export function watchReports(ros: RosbridgeClient, onStatus: (status: DiagnosticStatus) => void): void {
  ros.subscribe<DiagnosticArray>('/diagnostics', 'diagnostic_msgs/msg/DiagnosticArray', ({ status }) => {
    for (const entry of status) onStatus(entry);
  });
}

/** Calls back with each report on one part, such as "left hand", from a node in this namespace. */
export function watchHealth(
  ros: RosbridgeClient,
  namespace: string,
  part: string,
  onStatus: (status: DiagnosticStatus) => void,
): void {
  watchReports(ros, (entry) => {
    const [node = '', reportedPart] = entry.name.split(': ');
    const nodeNamespace = `/${node}`.replace(/\/[^/]*$/, '');
    if (reportedPart === part && nodeNamespace === namespace) onStatus(entry);
  });
}
