import { fileURLToPath } from 'node:url';
import { defineNode } from '@taxelkit/ros-runtime';
import { bridgeParameters, wireBridge } from '@taxelkit/xela-bridge';
import { createHandMapper, loadJointMap } from '@taxelkit/xela-core/internal';
import { z } from 'zod';

const DEFAULT_CONFIG_PATH = fileURLToPath(new URL('../config/server2_ah_config.yaml', import.meta.url));

export const xelaAhNode = defineNode({
  name: 'xela_server2_ah',
  executable: 'xela_server2_ah_node',
  summary: 'Publishes the XELA uSkin of an Allegro hand on /x_taxel_ah, as 18 modules',
  parameters: bridgeParameters.extend({
    hand_side: z
      .enum(['left', 'right', 'l', 'r'])
      .default('left')
      .describe('Names the joints x_taxel_0_... (left) or x_taxel_1_... (right)'),
  }),
  presetValues: () => ({ frame_ids_yaml: DEFAULT_CONFIG_PATH }),
  async setup(node, parameters) {
    const side = parameters.hand_side.startsWith('l') ? 'left' : 'right';
    const joints = await loadJointMap(parameters.frame_ids_yaml || DEFAULT_CONFIG_PATH, side, node.logger);
    wireBridge(node, parameters, {
      topic: '/x_taxel_ah',
      mapFrame: createHandMapper(joints, side),
      handSide: side,
    });
  },
});
