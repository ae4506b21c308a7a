import { TaxelkitError } from '@taxelkit/foundation';
import { runProcess } from '@taxelkit/ros-runtime/internal';

/** Runs a command that is not a node. Ctrl-C aborts the signal, and the command gets time to leave its device safe. */
export function runTool(body: (signal: AbortSignal) => Promise<void>): Promise<never> {
  return runProcess({ backend: 'embedded' }, (runtime) => {
    const node = runtime.createNode('taxelkit');
    const done = body(node.stopSignal).catch((error: unknown) => {
      if (error instanceof TaxelkitError && error.code === 'STOPPED') console.error(error.message);
      else runtime.fail(error);
    });
    node.onStop(() => done);
    void done.then(() => runtime.stop());
    return Promise.resolve();
  });
}
