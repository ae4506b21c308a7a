import { once } from 'node:events';
import { parseNames, parseRate } from '@taxelkit/device-kit/commands';
import { preparePlayback } from '@taxelkit/recording';
import { defineNode, runProcess } from '@taxelkit/ros-runtime/internal';
import { localWebParameters, websocketServerNode } from '@taxelkit/websocket-server/internal';
import type { Command } from 'commander';
import { z } from 'zod';
import type { Invocation } from '../invocation.js';
import { echoTopic } from '../run/echo.js';
import { withOutputOptions, type OutputOptions } from '../run/outputs.js';
import { FILE_HELP } from './file-help.js';

/** Remappings apply only to nodes that come from a definition. */
const playerNode = defineNode({
  name: `taxelkit_player_${process.pid}`,
  executable: 'play',
  summary: 'Publishes a recording again',
  parameters: z.object({}),
  setup: (node) => node,
});

export function addCommand(program: Command, { rosArguments, userDevices }: Invocation): void {
  const play = program
    .command('play')
    .description('publish a recording again, on ROS 2 if it is sourced')
    .usage('FILE [options] [--ros-args -r FROM:=TO -p NAME:=VALUE ...]')
    .argument('<file>', FILE_HELP)
    .option('--rate <factor>', 'of the recorded speed', parseRate, 1)
    .option('--loop', 'start again at the end')
    .option(
      '--topics <topics>',
      'exactly these, with commas, commands too (default: only known readings)',
      parseNames,
    );
  withOutputOptions(play).action(
    (
      path: string,
      { echo, count, web, ...options }: OutputOptions & { rate: number; loop?: true; topics?: string[] },
    ) =>
      runProcess({ rosArguments }, async (runtime) => {
        runtime.warnAboutUnusedParameters(
          web === undefined ? [playerNode] : [playerNode, websocketServerNode],
        );
        const server =
          web === undefined ? undefined : await runtime.add(websocketServerNode, localWebParameters(web));
        const node = await runtime.add(playerNode);
        const whenReady = (): Promise<unknown> | undefined =>
          process.stdout.writableNeedDrain
            ? once(process.stdout, 'drain', { signal: node.stopSignal })
            : undefined;
        const playAll = await preparePlayback(node, path, { ...options, devices: userDevices, whenReady });
        if (echo !== undefined)
          echoTopic(runtime, runtime.createNode(`taxelkit_${process.pid}`), echo, count);
        node.runToEnd(async () => {
          await server?.listening;
          await playAll();
          void runtime.stop();
        });
      }),
  );
}
