#!/usr/bin/env node
import '../dist/examples/publish.js';
