// Whoever reaches Unitree's topics can move a hand, so Cyclone is never left to pick an interface by itself.
import { networkInterfaces } from 'node:os';
import { UsageError } from '@taxelkit/foundation';
import { inheritedConfig } from './inherited-config.js';

const LOOPBACK_ADDRESS = '127.0.0.1';
/** Without multicast, each process of a domain takes a numbered port. ROS nodes take them too, and Cyclone tries only ten. */
const MAX_PARTICIPANT_INDEX = 100;
const LOOPBACK_DISCOVERY =
  '<Discovery><ParticipantIndex>auto</ParticipantIndex>' +
  `<MaxAutoParticipantIndex>${MAX_PARTICIPANT_INDEX}</MaxAutoParticipantIndex>` +
  `<Peers><Peer address="${LOOPBACK_ADDRESS}"/></Peers></Discovery>`;
/** Linux hands a multicast socket what arrives on any interface. */
const NO_MULTICAST = '<General><AllowMulticast>false</AllowMulticast></General>';

/** Both of Cyclone's ways to choose an interface. Either may also leave the choice to Cyclone. */
const INTERFACE_CHOICE =
  /<NetworkInterface\b[^>]*>(?:(?<!\/>)\s*<\/[^>]*>)?|<NetworkInterfaceAddress>[^<]*<\/[^>]*>/gi;
const INTERFACE_NAME = /(?:\b(?:name|address)\s*=\s*["']|Address>)\s*([^"'<\s]+)/i;
/** Cyclone fills in `${NAME}` and `${NAME:-fallback}` from the environment. */
const VARIABLE = /\$\{(\w+)(?::-([^}]*))?\}/g;

export interface DomainConfig {
  /** For `dds_create_domain`. */
  xml: string;
  /** The interfaces that the user has named. With none, the domain stays on loopback. */
  namedInterfaces: string[];
}

function withVariablesFilledIn(text: string): string {
  return text.replace(
    VARIABLE,
    (_, name: string, fallback?: string) => process.env[name] || (fallback ?? ''),
  );
}

/** Undefined if the choice is left to Cyclone. */
function interfaceNamedBy(choice: string): string | undefined {
  const name = INTERFACE_NAME.exec(withVariablesFilledIn(choice))?.[1];
  return name?.toLowerCase() === 'auto' ? undefined : name;
}

function interfacesNamedIn(xml: string): string[] {
  return (xml.match(INTERFACE_CHOICE) ?? []).flatMap((choice) => interfaceNamedBy(choice) ?? []);
}

function withoutAutomaticChoices(xml: string): string {
  return xml.replace(INTERFACE_CHOICE, (choice) => (interfaceNamedBy(choice) === undefined ? '' : choice));
}

/** `network` is an interface's name, or one of its addresses. */
function findInterface(network: string): { name: string; isLoopback: boolean } {
  const interfaces = networkInterfaces();
  for (const [name, addresses = []] of Object.entries(interfaces)) {
    if (name === network || addresses.some(({ address }) => address === network))
      return { name, isLoopback: addresses.some(({ address }) => address === LOOPBACK_ADDRESS) };
  }
  throw new UsageError(
    'PARAMETER_INVALID',
    `network cannot be "${network}": the interfaces that are up are ${Object.keys(interfaces).join(', ')}`,
  );
}

/** Takes out the interfaces that `xml` chooses, because Cyclone would use them all. */
function withOnlyInterface(xml: string, network: string): string[] {
  const { name, isLoopback } = findInterface(network);
  return [
    xml.replace(INTERFACE_CHOICE, ''),
    `<General><Interfaces><NetworkInterface name="${name}"/></Interfaces></General>`,
    isLoopback ? LOOPBACK_DISCOVERY : '',
  ];
}

/** The interface is `network`, or else those that CYCLONEDDS_URI names, or else loopback. The rest of that variable holds. */
export function domainConfig(
  domainId: number,
  network: string,
  uri = process.env.CYCLONEDDS_URI ?? '',
): DomainConfig {
  const inherited = inheritedConfig(uri, domainId);
  const configOf = (sources: string[], namedInterfaces: string[]): DomainConfig => {
    const idOnTheWire = `<Discovery><ExternalDomainId>${domainId}</ExternalDomainId></Discovery>`;
    return { xml: [idOnTheWire, ...sources].filter((source) => source !== '').join(','), namedInterfaces };
  };
  if (network !== '') return configOf(withOnlyInterface(inherited, network), [network]);
  const inheritedInterfaces = interfacesNamedIn(inherited);
  if (inheritedInterfaces.length > 0)
    return configOf([withoutAutomaticChoices(inherited)], inheritedInterfaces);
  return configOf([...withOnlyInterface(inherited, LOOPBACK_ADDRESS), NO_MULTICAST], []);
}
