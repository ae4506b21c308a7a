import type { PanelKind } from '../../panel.js';
import { EpisodesPanel, STATUS_TYPE } from './episodes-panel.js';

export const panelKind: PanelKind = {
  typeName: STATUS_TYPE,
  topicEnding: '/episodes/status',
  order: -10,
  create: (topic, ros) => new EpisodesPanel(topic, ros),
};
