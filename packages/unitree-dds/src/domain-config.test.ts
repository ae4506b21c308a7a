import { scratchFile } from '@taxelkit/testing';
import { domainConfig } from './domain-config.js';

const choosing = (attributes) =>
  `<General><Interfaces><NetworkInterface ${attributes}/></Interfaces></General>`;
const ETH9 = choosing('name="eth9"');
const inDomain = (id, body) => `<CycloneDDS><Domain id="${id}">${body}</Domain></CycloneDDS>`;
const choicesIn = ({ xml }) => xml.match(/<NetworkInterface[^>]*>/g);
const ONLY_LOOPBACK = [expect.stringMatching(/name="lo0?"/)];

it.each([
  ['nothing', ''],
  ['other settings', '<Tracing><Category>config,discovery</Category></Tracing>'],
  ['an automatic choice', choosing('autodetermine="true" priority="default"')],
  ['an automatic choice in the older form', '<General><NetworkInterfaceAddress>auto</></General>'],
  ['an interface in a comment', `<General><!-- ${ETH9}, or another --></General>`],
  ["another domain's interface", inDomain(5, ETH9)],
  ['the same in the older form', `<Domain><Id>5</Id>${ETH9}</Domain>`],
])('stays on loopback when CYCLONEDDS_URI holds %s', (_, uri) => {
  const config = domainConfig(0, '', uri);
  expect([config.namedInterfaces, choicesIn(config)]).toEqual([[], ONLY_LOOPBACK]);
});

it.each([
  [ETH9, 'eth9'],
  [choosing("priority='1' address='198.51.100.1'"), '198.51.100.1'],
  ['<General><NetworkInterfaceAddress>eth9</NetworkInterfaceAddress></General>', 'eth9'],
  [inDomain('any', ETH9), 'eth9'],
  [inDomain(7, ETH9), 'eth9'],
])('takes the interface of %s, also from a file in a list', (xml, name) => {
  const file = scratchFile('cyclonedds.xml', `<?xml version="1.0"?>\n${xml}\n`);
  for (const uri of [xml, `<Tracing></Tracing>,file://${file}`]) {
    const config = domainConfig(7, '', uri);
    expect([config.namedInterfaces, choicesIn(config).length]).toEqual([[name], 1]);
  }
});

it('drops an automatic choice that stands beside a named interface', () => {
  const optional = choosing('name="eth9" presence_required="false"');
  const config = domainConfig(0, '', `${optional},${choosing('autodetermine="true"')}`);
  expect(choicesIn(config)).toEqual([expect.stringContaining('eth9')]);
});

it('judges an interface that a variable gives by its value', () => {
  const uri =
    '<General><NetworkInterfaceAddress>${ROBOT_INTERFACE:-auto}</NetworkInterfaceAddress></General>';
  expect(choicesIn(domainConfig(0, '', uri))).toEqual(ONLY_LOOPBACK);
  process.env.ROBOT_INTERFACE = 'eth9';
  const { namedInterfaces } = domainConfig(0, '', uri);
  delete process.env.ROBOT_INTERFACE;
  expect(namedInterfaces).toEqual(['eth9']);
});

it("puts network in place of the environment's interface, and keeps its other settings", () => {
  const config = domainConfig(
    0,
    '127.0.0.1',
    `${ETH9},<Tracing><Category>config,discovery</Category></Tracing>`,
  );
  expect(choicesIn(config)).toEqual(ONLY_LOOPBACK);
  expect(config.xml).toContain('<Interfaces></Interfaces></General>,<Tracing><Category>config,discovery<');
});

it('refuses an unknown interface, and a file that cannot be read', () => {
  expect(() => domainConfig(0, 'eth9', '')).toThrow(/are up are .*lo/);
  expect(() => domainConfig(0, '', 'file:///absent.xml')).toThrow(/CYCLONEDDS_URI.*absent.xml/);
});
