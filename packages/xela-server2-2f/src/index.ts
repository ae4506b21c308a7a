export { bridgeParameters, wireBridge, type BridgeParameters } from './bridge.js';
export { DEFAULT_FRAME_IDS_PATH, xela2fNode } from './node.js';
export { encodeTaxelArray, type TaxelArrayHeader } from './taxel-array-encoder.js';
