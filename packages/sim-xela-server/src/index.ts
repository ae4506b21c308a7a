export { simXelaNode } from './node.js';
