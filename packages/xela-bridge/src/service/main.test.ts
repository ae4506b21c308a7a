import { join } from 'node:path';
import { killSpawnedProcesses, ScriptedServer, SpawnedProcess } from '@taxelkit/testing';

afterEach(killSpawnedProcesses);

const run = (commandLine) =>
  new SpawnedProcess(
    process.execPath,
    [join(__dirname, '../../bin/xela_service.js'), ...commandLine.split(' ')],
    {
      env: { ...process.env, TAXELKIT_BACKEND: 'embedded' },
    },
  );

// Not 127.0.0.1, which would also stand for this machine's LAN addresses.
it.each([
  '--ip 127.0.0.2 --port=PORT --debug_level 3',
  '--ros-args -r __node:=xela_service -p ip:=127.0.0.2 -p port:=PORT -p d:=1',
  '-i 127.0.0.2 -p PORT -d 0 --ros-args -p ip:=127.0.0.3',
])('connects with %s', async (commandLine) => {
  const server = await ScriptedServer.start(0, '127.0.0.2');
  const node = run(commandLine.replace('PORT', server.port));
  try {
    const [socket] = await server.connections.take(1);
    socket.send('{"message": 1}');
    await node.waitFor(/Connected to ws:\/\/127\.0\.0\.2/);
    expect(await node.interrupt()).toBe(0);
    expect(node.output).not.toMatch(/warn/i);
  } finally {
    await server.close();
  }
});

it.each([
  ['--port many', 'port cannot be "many"'],
  ['-d 4', 'from 0 to 3'],
  ['--prot 5000', '--prot'],
])('refuses %s', async (commandLine, explanation) => {
  const node = run(`--ip 127.0.0.2 ${commandLine}`);
  expect(await node.exited).toBe(2);
  expect(node.output).toContain(explanation);
});
