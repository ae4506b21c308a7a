// The one list of devices. Each description is light, and loads its driver only when that is needed.
export { default as arm } from '@taxelkit/interbotix-xs-sdk/device';
export { default as ftpHand } from '@taxelkit/inspire-ftp-hand/device';
export { default as rh56Hand } from '@taxelkit/rh56-controller/device';
export { default as simulatedGripper } from '@taxelkit/sim-gripper/device';
export { default as xela } from '@taxelkit/xela-server2-2f/device';
export { default as xelaAllegro } from '@taxelkit/xela-server2-ah/device';
export { default as xelaService } from '@taxelkit/xela-bridge/device';
export { default as xelaSimulator } from '@taxelkit/sim-xela-server/device';
