// For taxelkit's own packages and tools. These names change freely.
export { runDemo, type DemoOptions } from '../demo.js';
