import { hasCode } from '@taxelkit/foundation';
import { MAX_HAND_ID } from '@taxelkit/inspire-core/internal';
import { FtpHand } from './ftp-hand.js';
import { createFtpBus, type FtpBusOptions } from './link.js';
import { BAUD_RATES } from './settings.js';

export interface ScanStep {
  baudRate: number;
  handId: number;
  isFound: boolean;
}

/** Asks every ID but the broadcast one, and stops after the first baud rate at which a hand answers. */
export async function* scanBus(
  serialPort: string,
  baudRates: readonly number[] = [...new Set(BAUD_RATES)],
  options: FtpBusOptions = {},
): AsyncGenerator<ScanStep> {
  let hasFound = false;
  for (const baudRate of baudRates) {
    const link = { serialPort, baudRate };
    const bus = createFtpBus(link, options);
    bus.expectsSilence = true;
    await bus.openOrClose();
    try {
      for (let handId = 1; handId <= MAX_HAND_ID; handId++) {
        const isFound = await new FtpHand(bus, link, { handId }).ping().then(
          () => true,
          (error: unknown) => {
            if (!hasCode(error, 'REPLY_TIMEOUT') && !hasCode(error, 'MODBUS_REFUSED')) throw error;
            return false;
          },
        );
        hasFound ||= isFound;
        yield { baudRate, handId, isFound };
      }
    } finally {
      await bus.close();
    }
    if (hasFound) return;
  }
}
