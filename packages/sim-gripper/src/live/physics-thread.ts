// The entry of the worker thread that `LiveWorld` starts.
import { on } from 'node:events';
import { parentPort } from 'node:worker_threads';
import { SHELF } from '../world/things.js';
import { GripperWorld } from '../world/world.js';
import { snapshotOf, type Reply, type Request } from './protocol.js';

if (parentPort === null) throw new Error('This file runs only as a worker thread');

/** WebAssembly is compiled as it first runs. Squeezing something once keeps that pause out of the first grasp. */
async function rehearse(): Promise<void> {
  const rehearsal = new GripperWorld(SHELF[1]);
  await rehearsal.load();
  rehearsal.setGoal(0);
  rehearsal.step(0.15);
  rehearsal.dispose();
}

await rehearse();
let world: GripperWorld | undefined;
for await (const [request] of on(parentPort, 'message') as AsyncIterable<[Request]>) {
  if (request.thing !== undefined) {
    world?.dispose();
    world = new GripperWorld(request.thing);
    await world.load();
  }
  if (world === undefined) throw new Error('The first request must have a thing');
  world.setGoal(request.goalM);
  const refusal = request.motion === undefined ? undefined : world.begin(request.motion);
  world.step(request.seconds);
  const reply: Reply = { snapshot: snapshotOf(world), refusal };
  parentPort.postMessage(reply);
}
