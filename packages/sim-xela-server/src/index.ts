export { simXelaNode } from './node.js';
export { loadReference, type Reference } from './reference.js';
export { loadScenario } from './contact/scenario.js';
export { TouchedSkin } from './contact/touched-skin.js';
export { seededUniform } from '@taxelkit/xela-core/simulation';
