// One suite for both back ends. `npm run test:integration` runs it again with TAXELKIT_TEST_BACKEND=ros.

import { isLate } from '@taxelkit/foundation/internal';
import { HandAdaptiveForce } from '@taxelkit/inspire-hand-msgs';
import {
  Clock,
  DescribeParameters,
  DiagnosticArray,
  GetParameters,
  GetParameterTypes,
  ListParameters,
  ParameterEvent,
  SetParameters,
  SetParametersAtomically,
  Trigger,
  String as Text,
} from '@taxelkit/standard-msgs';
import { EventLog, nativeRequire as mockNativeRequire } from '@taxelkit/testing';
import { XelaSensorStream } from '@taxelkit/xela-taxel-msgs';
import { z } from 'zod';
import { defineNode, live, Runtime } from './index.js';
import { codecFor } from './messages/codec.js';
import { timeToSeconds } from './node/clock.js';
import { fromParameterValue } from './parameters/parameter-values.js';

// The real library, only loaded by Node itself.
jest.mock('rclnodejs', () => mockNativeRequire('rclnodejs'), { virtual: true });

const backend = process.env.TAXELKIT_TEST_BACKEND ?? 'embedded';
const LATCHED = { durability: 'transient_local', depth: 2 };

describe(`the ${backend} back end`, () => {
  let runtime;
  let log;

  async function open(...rosArguments) {
    log = new EventLog();
    runtime = await Runtime.create({ backend, rosArguments, onLog: log.record });
  }

  /** Adds a node, and gives it with its parameters. */
  const add = (name, shape = {}) =>
    runtime.add(
      defineNode({ name, executable: name, summary: '', parameters: z.object(shape), setup: (node) => node }),
    );

  function listen(node, type, topic, qos) {
    const heard = new EventLog();
    const subscription = node.subscribe(type, topic, heard.record, qos);
    return Object.assign(heard, subscription);
  }

  /** Repeats an action until its effect shows, for effects that have no event of their own. */
  async function repeatUntil(action, effect) {
    const timer = setInterval(action, 5);
    try {
      return await effect;
    } finally {
      clearInterval(timer);
    }
  }

  afterEach(() => runtime.stop());

  it('delivers messages in order, with text beyond ASCII intact', async () => {
    await open();
    const heard = listen(await add('listener'), Text, 'chatter');
    const publisher = (await add('talker')).createPublisher(Text, '/chatter');
    const sent = [{ data: 'one' }, { data: '23 °C, 触覚 🖐' }, { data: '' }];
    sent.forEach(publisher.publish);
    expect(await heard.take(3)).toEqual(sent);
    expect(publisher.subscriptionCount()).toBe(1);
  });

  describe('a command that has waited too long', () => {
    const late = () => ({ arrivedMs: performance.now() - 300 });
    const encode = (data) => codecFor(Text).encode({ data });
    const stall = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300);

    it('is dropped if it waited out a stall, and the next one is obeyed', async () => {
      await open();
      const node = await add('driver');
      const heard = new EventLog();
      node.subscribeToCommands(Text, 'goal', ({ data }) => heard.record(data));
      const publisher = node.createPublisher(Text, 'goal');
      await repeatUntil(() => publisher.publish({ data: 'first' }), heard.take(1));
      publisher.publish({ data: 'old' });
      stall();
      await repeatUntil(
        () => publisher.publish({ data: 'new' }),
        heard.find((data) => data === 'new'),
      );
      expect(heard.events).not.toContain('old');
      await log.find(({ text }) => text.includes('/goal') && text.includes('not carried out'));
    });

    it('keeps its age when it is passed on, so that a driver can pick out a stop', async () => {
      await open();
      const driver = await add('driver');
      const heard = new EventLog();
      const record = ({ data }, { arrivedMs }) => heard.record([data, isLate(arrivedMs)]);
      driver.subscribeToCommands(Text, 'speed', record, { judgesAge: true });
      const forwarder = (await add('gateway')).createForwarder(Text, 'speed');
      const first = await repeatUntil(() => forwarder.forward(encode('stop'), late()), heard.take(1));
      expect(first).toEqual([['stop', true]]);
      expect([...driver.graph.topics().keys()].filter((name) => name.includes('speed'))).toEqual(['/speed']);
    });

    it('is told apart from a late reading, which is passed on', async () => {
      await open();
      const heard = listen(await add('recorder'), Text, 'picture');
      const forwarder = (await add('gateway')).createForwarder(Text, 'picture');
      const first = await repeatUntil(() => forwarder.forward(encode('frame'), late()), heard.take(1));
      expect(first).toEqual([{ data: 'frame' }]);
    });

    it('is refused by a service that is a command, and by no other', async () => {
      await open();
      const driver = await add('driver');
      const done = [];
      const perform = (name) => () => ({ success: done.push(name) > 0 });
      driver.createCommandService(Trigger, 'release', perform('release'));
      driver.createService(Trigger, 'stop', perform('stop'));
      const gateway = await add('gateway');
      const succeeds = (name) =>
        gateway.callService(Trigger, name, {}, { arrival: late() }).then(
          ({ success }) => success,
          (error) => expect(error.code).toBe('COMMAND_EXPIRED') ?? false,
        );
      expect([await succeeds('release'), await succeeds('stop'), done]).toEqual([false, true, ['stop']]);
    });

    it('reaches a service that judges its age, as late', async () => {
      await open();
      const handle = (_request, { arrivedMs }) => ({ success: !isLate(arrivedMs), message: 'heard' });
      (await add('driver')).createCommandService(Trigger, 'mode', handle, { judgesAge: true });
      const answer = await (await add('gateway')).callService(Trigger, 'mode', {}, { arrival: late() });
      expect(answer).toEqual({ success: false, message: 'heard' });
    });

    it('still sets a parameter, and tells the node its age', async () => {
      await open();
      const applied = [];
      const node = await add('driver', { limit: live(z.number().default(1)) });
      node.tune('limit', { apply: (value, { arrivedMs }) => applied.push([value, isLate(arrivedMs)]) });
      await runtime.start();
      const set = (value) =>
        node.callService(SetParameters, '~/set_parameters', {
          parameters: [{ name: 'limit', value: { type: 3, double_value: value } }],
        });
      await set(2);
      const answer = set(9);
      stall();
      expect([(await answer).results[0].successful, applied.at(-1)]).toEqual([true, [9, true]]);
    });

    it('does not start as a goal', async () => {
      await open();
      const pursue = jest.fn(async () => ({ hasSucceeded: true, result: {} }));
      (await add('driver')).createActionServer(HandAdaptiveForce, 'grip', pursue);
      const gateway = await add('gateway');
      const outcome = await gateway.sendGoal(HandAdaptiveForce, 'grip', {}, { arrival: late() }).then(
        ({ status }) => status,
        ({ code }) => code,
      );
      expect(outcome).toBe(backend === 'ros' ? 'COMMAND_EXPIRED' : 'aborted');
      expect(pursue).not.toHaveBeenCalled();
    });
  });

  it('catches up with a backlog in one turn of the event loop', async () => {
    await open();
    const node = await add('node');
    const heard = new EventLog();
    node.subscribe(Text, 'chatter', ({ data }) => {
      if (heard.events.length === 0) setImmediate(() => heard.record('next turn'));
      heard.record(data);
    });
    const publisher = node.createPublisher(Text, 'chatter');
    const backlog = ['a', 'b', 'c', 'd', 'e'];
    backlog.forEach((data) => publisher.publish({ data }));
    expect(await heard.take(backlog.length + 1)).toEqual([...backlog, 'next turn']);
  });

  it('delivers no more of a backlog once its callback has closed the subscription', async () => {
    await open();
    const node = await add('node');
    const heard = new EventLog();
    const subscription = node.subscribe(Text, 'chatter', ({ data }) => {
      heard.record(data);
      if (data === 'b') subscription.close();
    });
    const witness = listen(node, Text, 'chatter');
    const publisher = node.createPublisher(Text, 'chatter');
    ['a', 'b', 'c'].forEach((data) => publisher.publish({ data }));
    await Promise.all([heard.take(2), witness.take(3)]);
    expect(heard.events).toEqual(['a', 'b']);
  });

  it('applies node names, namespaces and remapping', async () => {
    await open('-r', 'talker:__node:=left', '-r', 'left:__ns:=/robot', '-r', 'left:old:=~/new');
    const talker = await add('talker');
    const heard = listen(await add('listener'), Text, '/robot/left/new');
    talker.createPublisher(Text, 'old').publish({ data: 'moved' });
    expect(talker.names.fullName).toBe('/robot/left');
    expect(await heard.take(1)).toEqual([{ data: 'moved' }]);
  });

  it('keeps the last messages for a late subscriber that asks for them', async () => {
    await open();
    const node = await add('node');
    const publisher = node.createPublisher(Text, 'latched', LATCHED);
    ['a', 'b', 'c'].forEach((data) => publisher.publish({ data }));
    const late = listen(node, Text, 'latched', LATCHED);
    const volatile = listen(node, Text, 'latched');
    expect(await late.take(2)).toEqual([{ data: 'b' }, { data: 'c' }]);
    publisher.publish({ data: 'd' });
    expect(await volatile.take(1)).toEqual([{ data: 'd' }]);
  });

  it('follows publishers of every kind, with what the latched ones keep, and repeats nothing', async () => {
    await open();
    const node = await add('node');
    await runtime.start();
    const follow = () => {
      const heard = new EventLog();
      node.followCdr(Text, 'mixed', (cdr) => heard.record(codecFor(Text).decode(cdr).data), { depth: 100 });
      return heard;
    };
    const publish = (data, qos) => {
      const publisher = node.createPublisher(Text, 'mixed', { depth: 1, ...qos });
      publisher.publish({ data });
      return publisher;
    };
    const latched = { durability: 'transient_local' };
    const kept = Array.from({ length: 120 }, (_, index) => `kept ${index}`);
    const [first] = kept.map((data) => publish(data, latched));
    const early = follow();
    await early.take(kept.length);
    first.publish({ data: 'newer' });
    publish('joined', latched);
    publish('volatile');
    publish('lossy', { reliability: 'best_effort' });
    await early.take(kept.length + 4);
    const late = follow();
    await late.take(kept.length + 1);
    first.publish({ data: 'end' });
    await Promise.all([early, late].map((heard) => heard.find((data) => data === 'end')));
    expect(early.events.toSorted()).toEqual([...kept, 'newer', 'joined', 'volatile', 'lossy', 'end'].sort());
    expect(late.events.toSorted()).toEqual([...kept.slice(1), 'newer', 'joined', 'end'].sort());
  });

  it('does not match a reliable subscriber with a best-effort publisher', async () => {
    await open();
    const node = await add('node');
    const strict = listen(node, Text, 'lossy');
    const lenient = listen(node, Text, 'lossy', { reliability: 'best_effort' });
    node.createPublisher(Text, 'lossy', { reliability: 'best_effort' }).publish({ data: 'maybe' });
    await lenient.take(1);
    node.createPublisher(Text, 'lossy').publish({ data: 'surely' });
    expect(await strict.take(1)).toEqual([{ data: 'surely' }]);
  });

  it('goes on after a callback throws, and is silent after close', async () => {
    await open();
    const node = await add('node');
    const closed = listen(node, Text, 'chatter');
    closed.close();
    const heard = new EventLog();
    node.subscribe(Text, 'chatter', ({ data }) => {
      if (data === 'bad') throw new Error('boom');
      heard.record(data);
    });
    const publisher = node.createPublisher(Text, 'chatter');
    ['bad', 'good'].forEach((data) => publisher.publish({ data }));
    expect(await heard.take(1)).toEqual(['good']);
    expect(log.events).toMatchObject([{ level: 'warn', text: expect.stringContaining('boom') }]);
    expect(closed.events).toEqual([]);
  });

  it('answers a service call, even one made before the service exists', async () => {
    await open();
    const answer = (await add('client')).callService(XelaSensorStream, 'stream', { sensor: 2 });
    (await add('server')).createService(XelaSensorStream, 'stream', async ({ sensor }) => ({
      data: [{ sensor_pos: sensor, model: 'µ', taxels: [{ x: 1, y: 2, z: 65535 }], forces: [{ z: 0.1 }] }],
    }));
    expect((await answer).data).toEqual([
      {
        message: 0,
        time: 0,
        model: 'µ',
        sensor_pos: 2,
        taxels: [{ x: 1, y: 2, z: 65535 }],
        forces: [{ x: 0, y: 0, z: Math.fround(0.1) }],
      },
    ]);
  });

  it('fails a call that nobody answers, and never invents an answer', async () => {
    await open();
    const node = await add('node');
    node.createService(XelaSensorStream, 'broken', () => Promise.reject(new Error('unplugged')));
    await expect(node.callService(XelaSensorStream, 'absent', {}, { timeoutMs: 20 })).rejects.toMatchObject({
      code: 'SERVICE_TIMEOUT',
    });
    await expect(node.callService(XelaSensorStream, 'broken', {}, { timeoutMs: 200 })).rejects.toThrow();
    await log.find(({ text }) => text.includes('unplugged'));
  });

  it('ends a waiting call when it stops', async () => {
    await open();
    const call = (await add('node')).callService(XelaSensorStream, 'absent', {}, { timeoutMs: 60_000 });
    await Promise.all([expect(call).rejects.toMatchObject({ code: 'STOPPED' }), runtime.stop()]);
  });

  it.each([
    ['succeeds', 1, 'succeeded', 7],
    ['fails', 2, 'aborted', 7],
    ['throws', 3, 'aborted', 0],
    ['is cancelled', 4, 'canceled', 7],
  ])('reports a goal that %s, with its feedback', async (_what, step_size, status, angle) => {
    await open();
    const [feedback, cancel] = [new EventLog(), new AbortController()];
    const server = await add('server');
    server.createActionServer(HandAdaptiveForce, 'grip', async (goal, { signal, sendFeedback }) => {
      await repeatUntil(() => sendFeedback({ forces: goal.target_forces }), feedback.take(1));
      if (goal.step_size === 3) throw new Error('unplugged');
      if (goal.step_size === 4)
        await Promise.all([
          new Promise((resolve) => signal.addEventListener('abort', resolve)),
          cancel.abort(),
        ]);
      return { hasSucceeded: goal.step_size === 1, result: { final_angles: Array(6).fill(7) } };
    });
    const goal = { target_forces: [1, 2, 3, 4, 5, 6], step_size };
    const outcome = await (
      await add('client')
    ).sendGoal(HandAdaptiveForce, 'grip', goal, { signal: cancel.signal, onFeedback: feedback.record });
    expect([outcome.status, outcome.result.final_angles[5]]).toEqual([status, angle]);
    expect([...feedback.events[0].forces]).toEqual(goal.target_forces);
    expect(server.graph.actions().get('/grip')).toBe(HandAdaptiveForce.typeName);
  });

  it('follows /clock with use_sim_time, and the system clock without', async () => {
    await open('-p', 'simulated:use_sim_time:=true');
    const [simulated, real] = [await add('simulated'), await add('real')];
    expect(simulated.clock.now()).toEqual({ sec: 0, nanosec: 0 });
    const publisher = real.createPublisher(Clock, '/clock');
    const times = new EventLog();
    await repeatUntil(
      () => {
        publisher.publish({ clock: { sec: 42, nanosec: 5 } });
        times.record(simulated.clock.now());
      },
      times.find(({ sec, nanosec }) => sec === 42 && nanosec === 5),
    );
    const before = Date.now();
    const nowMs = timeToSeconds(real.clock.now()) * 1000;
    expect(nowMs).toBeGreaterThan(before - 3);
    expect(nowMs).toBeLessThan(Date.now() + 3);
  });

  it('publishes health on /diagnostics', async () => {
    await open();
    const node = await add('driver');
    node.reportHealth('link', () => ({
      level: 'warn',
      message: 'Noisy',
      hardwareId: 'pad',
      values: { drops: 3 },
    }));
    const heard = listen(node, DiagnosticArray, '/diagnostics');
    await runtime.start();
    expect((await heard.take(1))[0].status).toEqual([
      {
        level: 1,
        name: 'driver: link',
        message: 'Noisy',
        hardware_id: 'pad',
        values: [{ key: 'drops', value: '3' }],
      },
    ]);
  });

  it('shows nodes, topics, services and types in the graph', async () => {
    await open('-r', '__ns:=/robot');
    const node = await add('driver');
    node.createPublisher(Text, 'status', { reliability: 'best_effort' });
    node.createService(XelaSensorStream, 'stream', () => ({}));
    const { graph, types } = node;
    expect(graph.nodes()).toContain('/robot/driver');
    expect(types.message(graph.topics().get('/robot/status'))).toBe(Text);
    expect(types.service(graph.services().get('/robot/stream'))).toBe(XelaSensorStream);
    expect(graph.nodeDetails('/robot/driver').publishing).toContain('/robot/status');
    expect(graph.offeredQos('/robot/status')).toMatchObject([
      { reliability: 'best_effort', durability: 'volatile' },
    ]);
    expect(() => types.message('no_such/Type')).toThrow(/no_such\/msg\/Type/);
  });

  describe('parameters', () => {
    const double = (name, value) => ({ name, value: { type: 3, double_value: value } });
    const integer = (name, value) => ({ name, value: { type: 2, integer_value: BigInt(value) } });

    async function openTuned({ starts = true } = {}) {
      await open('-p', 'rate:=20');
      const node = await add('tuned', {
        rate: live(z.number().min(0.1).max(1000).default(50).describe('In Hz')),
        count: live(z.int().min(1).max(9).default(3)),
        cap: live(z.number().positive().optional()),
        port: z.string().default('sim'),
        ids: z.array(z.int()).default([1, 2]),
        gains: z.object({ p: z.number() }).default({ p: 4 }),
      });
      const applied = [];
      for (const name of ['rate', 'count', 'cap'])
        node.tune(name, { apply: (value) => applied.push([name, value]) });
      node.tune('cap', {
        fallback: () => 10,
        whyNot: (cap) => (cap > 99 ? 'too hard' : undefined),
        apply() {},
      });
      const user = runtime.createNode('user');
      if (starts) await runtime.start();
      const ask = (type, service, request) => user.callService(type, `/tuned/${service}`, request);
      return {
        user,
        applied,
        ask,
        get: async (...names) =>
          (await ask(GetParameters, 'get_parameters', { names })).values.map(fromParameterValue),
        set: async (...parameters) => (await ask(SetParameters, 'set_parameters', { parameters })).results,
        setAtomically: async (...parameters) =>
          (await ask(SetParametersAtomically, 'set_parameters_atomically', { parameters })).result,
      };
    }

    it('are listed, read and described', async () => {
      const { ask, get } = await openTuned();
      const list = async (request) => (await ask(ListParameters, 'list_parameters', request)).result;
      const { names } = await list({});
      expect(names.toSorted()).toEqual(['cap', 'count', 'gains.p', 'ids', 'port', 'rate', 'use_sim_time']);
      expect(await list({ prefixes: ['gains'] })).toEqual({ names: ['gains.p'], prefixes: ['gains'] });
      expect((await list({ depth: 1n })).names).not.toContain('gains.p');

      const asked = ['rate', 'count', 'cap', 'port', 'ids', 'gains.p', 'use_sim_time', 'absent'];
      expect(await get(...asked)).toEqual([20, 3n, 10, 'sim', [1n, 2n], 4, false, undefined]);
      const { types } = await ask(GetParameterTypes, 'get_parameter_types', { names: asked });
      expect([...types]).toEqual([3, 2, 3, 4, 7, 3, 1, 0]);
      const { descriptors } = await ask(DescribeParameters, 'describe_parameters', {
        names: ['rate', 'count', 'port'],
      });
      expect(descriptors).toMatchObject([
        {
          description: 'In Hz',
          read_only: false,
          floating_point_range: [{ from_value: 0.1, to_value: 1000 }],
        },
        { read_only: false, integer_range: [{ from_value: 1n, to_value: 9n }] },
        { read_only: true },
      ]);
    });

    it('take a number of either type, and announce only real changes', async () => {
      const { user, applied, get, set } = await openTuned();
      const events = listen(user, ParameterEvent, '/parameter_events');
      const results = await set(double('rate', 20), integer('rate', 70), double('count', 5));
      expect(results).toEqual(Array(3).fill({ successful: true, reason: '' }));
      expect(Object.fromEntries(applied)).toEqual({ rate: 70, count: 5 });
      expect(await get('rate', 'count')).toEqual([70, 5n]);
      await events.find(({ changed_parameters: [changed] }) => changed?.name === 'count');
      expect(events.events.filter(({ changed_parameters }) => changed_parameters.length > 0)).toMatchObject([
        { node: '/tuned', changed_parameters: [double('rate', 70)] },
        { node: '/tuned', changed_parameters: [integer('count', 5)] },
      ]);
    });

    it('refuse what is wrong with the reason, and change nothing', async () => {
      const { applied, get, set } = await openTuned();
      const refusals = [
        [double('rate', 0), /from 0.1 to 1000/],
        [double('rate', NaN), /cannot be NaN/],
        [double('cap', Infinity), /cannot be Infinity/],
        [double('count', 2.5), /an integer/],
        [{ name: 'rate', value: { type: 4, string_value: '30' } }, /cannot be "30".*a number/],
        [{ name: 'rate', value: { type: 1, bool_value: true } }, /cannot be true/],
        [{ name: 'rate', value: { type: 7, integer_array_value: [30n] } }, /cannot be a list/],
        [{ name: 'cap', value: { type: 0 } }, /cannot be unset/],
        [double('cap', 100), /too hard/],
        [double('rat', 30), /no parameter "rat".*Did you mean rate/],
        [double('__proto__', 30), /no parameter/],
        [double('gains.p', 5), /read-only/],
        [{ name: 'use_sim_time', value: { type: 1, bool_value: true } }, /read-only/],
      ];
      expect(await set(...refusals.map(([parameter]) => parameter))).toEqual(
        refusals.map(([, reason]) => ({ successful: false, reason: expect.stringMatching(reason) })),
      );
      expect(applied).toEqual([]);
      expect(await get('rate', 'count', 'cap', 'gains.p')).toEqual([20, 3n, 10, 4]);
    });

    it('are set one by one, or atomically all or none', async () => {
      const { applied, get, set, setAtomically } = await openTuned();
      for (const wrong of [double('cap', 100), double('cap', -1), double('gains.p', 5)])
        expect(await setAtomically(double('rate', 30), wrong)).toMatchObject({ successful: false });
      expect([applied, await get('rate')]).toEqual([[], [20]]);

      expect(await setAtomically(double('rate', 30), double('cap', 5))).toMatchObject({ successful: true });
      expect(await set(double('cap', 100), double('rate', 40))).toMatchObject([
        { successful: false },
        { successful: true },
      ]);
      expect(await get('rate', 'cap')).toEqual([40, 5]);
    });

    it('take 256 in a request, and not one more', async () => {
      const { get, set, setAtomically } = await openTuned();
      const tooMany = Array(257).fill(double('rate', 30));
      expect((await set(...tooMany))[0].reason).toMatch(/at most 256/);
      expect((await setAtomically(...tooMany)).reason).toMatch(/at most 256/);
      expect(await get(...Array(257).fill('rate'))).toEqual([]);
      expect(await get(...Array(256).fill('rate'))).toEqual(Array(256).fill(20));
    });

    it('cannot be set before the node has started', async () => {
      const { applied, set } = await openTuned({ starts: false });
      expect((await set(double('rate', 30)))[0].reason).toMatch(/still starting/);
      expect(applied).toEqual([]);
    });
  });

  it('filters the log by level and by logger', async () => {
    await open('--log-level', 'WARN', '--log-level', 'chatty:=debug');
    (await add('quiet')).logger.info('hidden');
    (await add('chatty')).logger.debug('shown\x1b[2J');
    expect(log.events).toEqual([{ level: 'debug', loggerName: 'chatty', text: 'shown?[2J' }]);
  });

  it('starts only when all is wired, and stops in reverse even if a hook throws', async () => {
    await open();
    const steps = new EventLog();
    const node = await add('node');
    const publisher = node.createPublisher(Text, 'chatter');
    node.onStart(() => steps.record('start'));
    node.createTimer({ periodMs: 1 }, () => steps.events.length === 2 && steps.record('tick'));
    node.onStop(() => steps.record('close link'));
    node.onStop(() => Promise.reject(new Error('stuck')));
    node.onStop(() => steps.record('halt'));
    await add('other');
    steps.record('wired');
    await runtime.start();
    await steps.take(3);
    await runtime.stop();
    expect(steps.events).toEqual(['wired', 'start', 'tick', 'halt', 'close link']);
    await expect(runtime.finished).rejects.toThrow('stuck');
    expect(() => publisher.publish({ data: 'too late' })).not.toThrow();
  });

  it('stops every node when one cannot start', async () => {
    await open();
    const stopped = new EventLog();
    (await add('healthy')).onStop(() => stopped.record('healthy'));
    (await add('faulty')).onStart(() => Promise.reject(new Error('no device')));
    await expect(runtime.start()).rejects.toThrow('no device');
    expect(stopped.events).toEqual(['healthy']);
  });
});
