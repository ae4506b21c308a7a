export { xelaAhNode } from './node.js';
