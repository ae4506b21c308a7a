import type { PanelKind } from '../../panel.js';
import { GRASP_STATE_TYPE } from './controller.js';
import { FIXED_GRIP, GraspPanel } from './grasp-panel.js';

export const panelKind: PanelKind = {
  typeName: GRASP_STATE_TYPE,
  order: 0,
  isShownElsewhere: (topic) => topic.endsWith(`/${FIXED_GRIP}/state`),
  create: (topic, ros) => new GraspPanel(topic, ros),
};
