import { loadRclnodejs } from '@taxelkit/ros-runtime/internal';
import { XTaxelSensorTArray } from '@taxelkit/xela-taxel-msgs';

interface PlainPublisher {
  publish(message: unknown): void;
}

/** A publisher made with rclnodejs alone, to compare ours with. */
export async function plainPublisher(topic: string): Promise<PlainPublisher> {
  const { rcl } = loadRclnodejs();
  rcl.removeSignalHandlers();
  const context = new rcl.Context();
  await rcl.init(context, []);
  const node = new rcl.Node('plain', '', context, { enableRosout: false }) as unknown as {
    createPublisher(typeName: string, topic: string): PlainPublisher;
  };
  return node.createPublisher(XTaxelSensorTArray.typeName, topic);
}
