import { ftpHandNode } from '@taxelkit/inspire-ftp-hand';
import { HandCtrl } from '@taxelkit/inspire-hand-msgs';
import { xsSdkNode } from '@taxelkit/interbotix-xs-sdk';
import { rh56Node } from '@taxelkit/rh56-controller';
import type { RosNode, Runtime } from '@taxelkit/ros-runtime';
import { simXelaNode } from '@taxelkit/sim-xela-server';
import { touchProcessorNode } from '@taxelkit/touch-processor';
import { LOOPBACK } from '@taxelkit/websocket-server/internal';
import { xela2fNode } from '@taxelkit/xela-server2-2f';
import { xelaAhNode } from '@taxelkit/xela-server2-ah';

const SKIN = { bind_host: LOOPBACK, bind_port: 0, variation_mode: 'contact' } as const;
const GRASP_PERIOD_MS = 2500;

/** Every driver, each on a simulated device. None has a default address or port left, and Unitree's DDS is off. */
export async function addSimulatedBench(runtime: Runtime): Promise<void> {
  const pads = await runtime.add(
    { ...simXelaNode, name: 'sim_xela_pads' },
    { ...SKIN, model_name: 'uSPa46' },
  );
  await runtime.add(xela2fNode, { ws_host: LOOPBACK, ws_port: pads.port });
  const hand = await runtime.add(
    { ...simXelaNode, name: 'sim_xela_hand' },
    { ...SKIN, model_name: 'XR23AHLCPP', publish_period_ms: 20, contact_scenario: 'slide' },
  );
  await runtime.add(xelaAhNode, { ws_host: LOOPBACK, ws_port: hand.port });
  await runtime.add(rh56Node, { serial_port: 'sim' });
  const ftpHands = await runtime.add(ftpHandNode, { ip: 'sim', unitree_dds: false, sim_object_angle: 600 });
  graspUntilTakenOver(runtime.createNode('demo_grasp'), ftpHands);
  await runtime.add(touchProcessorNode);
  await runtime.add(xsSdkNode, { robot_model: 'wx250s', port: 'sim' });
}

/** Makes the FTP hand grasp and let go, until someone else commands it. */
function graspUntilTakenOver(node: RosNode, driver: { commandCount(): number }): void {
  const commands = node.createPublisher(HandCtrl, '/inspire_hand/r/ctrl');
  // -1 leaves the sixth joint, the thumb's rotation, alone.
  const allFingers = (value: number): number[] => [value, value, value, value, value, -1];
  let ownCount = 0;
  node.createTimer({ periodMs: GRASP_PERIOD_MS }, () => {
    if (driver.commandCount() !== ownCount) return;
    const angle = ownCount % 2 === 0 ? 0 : 1000;
    ownCount += 1;
    commands.publish({
      mode: HandCtrl.MODE_ANGLE + HandCtrl.MODE_SPEED,
      angle_set: allFingers(angle),
      speed_set: allFingers(250),
    });
  });
}
