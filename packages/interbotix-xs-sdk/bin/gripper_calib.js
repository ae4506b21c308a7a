#!/usr/bin/env node
import '../dist/calibration-main.js';
