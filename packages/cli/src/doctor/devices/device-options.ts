export const DEVICE_NAMES = ['xela', 'rh56', 'inspire-ftp', 'arm'] as const;
export type DeviceName = (typeof DEVICE_NAMES)[number];

/** As the command line gives them. */
export interface DeviceOptions {
  port?: string;
  serial?: string;
  ip?: string;
  baud?: number;
  id?: number[];
  allIds?: true;
}
