export { simXelaNode } from './node.js';
export { DEFAULT_REF_DIR, loadReference, type Reference } from './reference.js';
