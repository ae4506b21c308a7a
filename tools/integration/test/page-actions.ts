import { EventLog } from '@taxelkit/testing';
import type { Locator, Page } from 'playwright-core';

const MAX_ATTEMPTS = 10;
const ATTEMPT_MS = 8000;
const READING_SERVICES = /^\/rosapi\/|\/(get_robot_info|read_settings)$/;

export interface SentCommand {
  topic?: string;
  msg?: { name: string; cmd: number };
  service?: string;
  args?: Record<string, unknown>;
}

export const textIn = (scope: Locator, text: string | RegExp): Locator =>
  scope.getByText(text, { exact: true }).first();

export const buttonIn = (scope: Locator, name: string): Locator =>
  scope.getByRole('button', { name, exact: true });

/** A stall of a busy machine lets a press expire, so this presses again as a user would. */
export async function repeatUntil(result: Locator, press: () => Promise<unknown>): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    await press();
    try {
      await result.waitFor({ timeout: ATTEMPT_MS });
      return;
    } catch (error) {
      if (attempt === MAX_ATTEMPTS) throw error;
    }
  }
}

/** All that the page sends from now on and that can change a device. */
export function recordCommands(page: Page): EventLog<SentCommand> {
  const commands = new EventLog<SentCommand>();
  page.on('websocket', (socket) =>
    socket.on('framesent', ({ payload }) => {
      const frame = JSON.parse(String(payload)) as SentCommand & { op: string };
      const isCommandCall = frame.op === 'call_service' && !READING_SERVICES.test(frame.service ?? '');
      if (frame.op === 'publish' || isCommandCall) commands.record(frame);
    }),
  );
  return commands;
}

/** Calls a service as another client of the page's server. */
export function callService(page: Page, service: string, args: object = {}): Promise<unknown> {
  return page.evaluate(
    (call) =>
      new Promise((resolve) => {
        const socket = new WebSocket(`ws://${location.host}/ws`);
        socket.onopen = () => socket.send(JSON.stringify(call));
        socket.onmessage = ({ data }) => {
          resolve(JSON.parse(data).values);
          socket.close();
        };
      }),
    { op: 'call_service', service, args },
  );
}

/** For `addInitScript`. It also spares a test the slow 3D picture. */
export function withholdWebGl(): void {
  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (kind, options) {
    return kind.includes('webgl') ? null : getContext.call(this, kind, options);
  };
}
