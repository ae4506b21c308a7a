// The run of the manual's examples must itself be safe, and able to fail.
import { once } from 'node:events';
import { createServer } from 'node:net';
import { afterTest, killSpawnedProcesses } from '@taxelkit/testing';
import { planPage } from './plan-page.js';
import { runPage } from './run-page.js';

afterEach(killSpawnedProcesses);

const block = (language, ...lines) => ['```' + language, ...lines, '```\n'].join('\n');

describe('a run', () => {
  const runProgram = (source) => runPage([{ source, ports: [] }]);

  it('fails with a command that fails', async () => {
    const steps = await planPage(block('sh', 'npx taxelkit run xs_sdk_sim --count 1'));
    await expect(runPage(steps)).rejects.toThrow('--count needs --echo');
  });

  it('fails with a parameter that no node knows', async () => {
    const line = 'npx taxelkit run xs_sdk_sim --ros-args -p robot_model:=px100 -p flavour:=1';
    const steps = await planPage(block('sh', line));
    await expect(runPage(steps)).rejects.toThrow('Unknown parameter flavour');
  });

  it('fails with a program that throws', async () => {
    const steps = await planPage(block('ts', "import { absent } from '@taxelkit/foundation';", 'absent();'));
    await expect(runPage(steps)).rejects.toThrow('absent');
  });

  it("neither takes nor reaches the port of another test's server", async () => {
    const other = createServer((socket) => socket.end()).listen(0, '127.0.0.1');
    await once(other, 'listening');
    afterTest(() => other.close());
    const { port } = other.address();
    await runProgram(
      `import net from 'node:net'; net.createServer().listen(${port}, '127.0.0.1', process.exit);`,
    );
    const client = runProgram(`import net from 'node:net'; net.connect(${port}, '127.0.0.1');`);
    await expect(client).rejects.toThrow('no example on this page serves');
  });

  it('cannot load the code that opens serial ports', async () => {
    await expect(runProgram("import 'serialport';")).rejects.toThrow('may not load');
  });
});
