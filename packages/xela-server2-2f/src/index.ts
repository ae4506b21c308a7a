export { xela2fNode } from './node.js';
