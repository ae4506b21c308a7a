// This part of the package also runs in a browser.
export { allegroTaxels, handSideOfModel, type AllegroTaxel, type HandSide } from './allegro-hand.js';
export { guessModel, moduleShape, type Cell, type ModuleShape } from './module-shapes.js';
export { HAND_CELLS, taxelCells } from './taxel-cells.js';
