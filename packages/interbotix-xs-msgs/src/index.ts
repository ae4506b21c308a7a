export * from './generated/interfaces.js';
