# Written by `npm run api`. Do not edit it: everything here is promised to users.

taxelkit:
  --version: { takes: no value, short: -V }
taxelkit demo:
  --port: { takes: a value, default: 9090 }
  --duration: { takes: a value }
  --episodes: { takes: a value }
  --record-topics: { takes: a value }
taxelkit run:
  argument 1: { repeats: true, required: true }
  --echo: { takes: a value }
  --count: { takes: a value }
  --web: { takes: a value }
  --record: { takes: a value }
  --episodes: { takes: a value }
  --record-topics: { takes: a value }
  --overwrite: { takes: no value }
taxelkit play:
  argument 1: { required: true }
  --rate: { takes: a value, default: 1 }
  --loop: { takes: no value }
  --topics: { takes: a value }
  --echo: { takes: a value }
  --count: { takes: a value }
  --web: { takes: a value }
taxelkit export:
  argument 1: { repeats: true, required: true }
  --format: { takes: a value, default: csv, enum: [ csv, lerobot ] }
  --out: { takes: a value }
  --topics: { takes: a value }
  --overwrite: { takes: no value }
  --fps: { takes: a value }
  --task: { takes: a value }
  --robot-type: { takes: a value }
  --state: { takes: a value }
  --action: { takes: a value }
  --tactile: { takes: a value }
  --cameras: { takes: a value }
  --exclude: { takes: a value }
  --environment-state: { takes: no value }
  --pad-scalars: { takes: no value }
  --max-gap: { takes: a value }
  --skip-bad: { takes: no value }
  --start-with-sensors: { takes: no value }
  --allow-losses: { takes: no value }
taxelkit touch:
  argument 1: { required: true }
  --out: { takes: a value }
  --plot: { takes: a value }
  --overwrite: { takes: no value }
  --floor-newtons: { takes: a value, default: 0.1 }
  --floor-counts: { takes: a value, default: 100 }
  --topics: { takes: a value }
  --csv-model: { takes: a value }
  --frame-rate: { takes: a value }
taxelkit sim: {}
taxelkit sim rh56:
  --serial: { takes: a value }
  --tcp: { takes: a value }
  --turnaround: { takes: a value }
  --ids: { takes: a value, default: [ 1, 2 ] }
  --baud: { takes: a value, default: 115200 }
  --object: { takes: a value, default: 0 }
  --seed: { takes: a value, default: 1 }
  --ideal: { takes: no value }
taxelkit sim inspire-ftp:
  --serial: { takes: a value }
  --tcp: { takes: a value }
  --turnaround: { takes: a value }
  --ids: { takes: a value, default: [ 1 ] }
  --baud: { takes: a value, default: 115200 }
  --object: { takes: a value, default: 0 }
  --seed: { takes: a value, default: 1 }
  --ideal: { takes: no value }
  --rtu: { takes: no value }
taxelkit sim dynamixel:
  --serial: { takes: a value }
  --tcp: { takes: a value }
  --turnaround: { takes: a value }
  --robot-model: { takes: a value, enum: [ px100, px150, rx150, rx200, wx200, wx250, wx250s, vx250, vx300, vx300s, aloha_wx250s, aloha_vx300s, mobile_px100, mobile_wx200, mobile_wx250s ] }
  --motor-configs: { takes: a value }
taxelkit rh56:
  --port: { takes: a value, required: true }
  --id: { takes: a value, default: 1 }
  --baud: { takes: a value, default: 115200 }
  --object: { takes: a value }
  --traffic-log: { takes: a value }
taxelkit rh56 state:
  --json: { takes: no value }
taxelkit rh56 set:
  --angles: { takes: a value }
  --speeds: { takes: a value }
  --forces: { takes: a value }
taxelkit rh56 grip:
  --forces: { takes: a value, required: true }
  --angles: { takes: a value, default: [ 0, 0, 0, 0, 0, -1 ] }
  --step-size: { takes: a value, default: 50 }
  --max-iterations: { takes: a value, default: 20 }
taxelkit rh56 calibrate:
  --yes: { takes: no value }
taxelkit rh56 save: {}
taxelkit rh56 clear-errors: {}
taxelkit inspire-ftp:
  --ip: { takes: a value }
  --port: { takes: a value, default: 6000 }
  --serial: { takes: a value }
  --baud: { takes: a value }
  --id: { takes: a value, default: 1 }
  --yes: { takes: no value }
  --traffic-log: { takes: a value }
taxelkit inspire-ftp state:
  --json: { takes: no value }
taxelkit inspire-ftp read:
  --json: { takes: no value }
taxelkit inspire-ftp write:
  --new-id: { takes: a value }
  --new-baud: { takes: a value }
  --new-ip: { takes: a value }
  --speeds: { takes: a value }
  --forces: { takes: a value }
  --save: { takes: no value }
taxelkit inspire-ftp save: {}
taxelkit inspire-ftp factory-reset: {}
taxelkit inspire-ftp calibrate: {}
taxelkit inspire-ftp clear-errors: {}
taxelkit inspire-ftp scan: {}
taxelkit certs:
  --dir: { takes: a value, default: ~/.config/taxelkit/certs }
  --ip: { takes: a value }
  --dns: { takes: a value }
taxelkit doctor:
  argument 1: { enum: [ xela, rh56, inspire-ftp, arm ] }
  --port: { takes: a value }
  --serial: { takes: a value }
  --ip: { takes: a value }
  --baud: { takes: a value }
  --id: { takes: a value }
  --all-ids: { takes: no value }
