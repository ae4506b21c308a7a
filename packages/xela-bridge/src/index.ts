export { bridgeParameters, wireBridge, type BridgeParameters } from './bridge.js';
export { runCanSetup } from './can-setup.js';
export { xelaServiceNode } from './service/node.js';
export { encodeTaxelArray, type TaxelArrayHeader } from './taxel-array-encoder.js';
