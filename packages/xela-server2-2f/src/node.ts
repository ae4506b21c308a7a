import { fileURLToPath } from 'node:url';
import { defineNode } from '@taxelkit/ros-runtime';
import { bridgeParameters, wireBridge } from '@taxelkit/xela-bridge';
import { createGripperMapper, loadFrameIdConfig } from '@taxelkit/xela-core/internal';

export const DEFAULT_FRAME_IDS_PATH = fileURLToPath(
  new URL('../config/server2_2f_config.yaml', import.meta.url),
);

export const xela2fNode = defineNode({
  name: 'xela_server2_2f',
  executable: 'xela_server2_2f_node',
  summary: 'Publishes XELA uSkin pads on /x_taxel_2f',
  parameters: bridgeParameters,
  presetValues: () => ({ frame_ids_yaml: DEFAULT_FRAME_IDS_PATH }),
  async setup(node, parameters) {
    const config = await loadFrameIdConfig(parameters.frame_ids_yaml || DEFAULT_FRAME_IDS_PATH, node.logger);
    wireBridge(node, parameters, { topic: '/x_taxel_2f', mapFrame: createGripperMapper(config) });
  },
});
