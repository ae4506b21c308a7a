#!/usr/bin/env node
import '../dist/examples/subscribe.js';
