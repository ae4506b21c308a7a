// What the user has configured through CYCLONEDDS_URI.
import { readFileSync } from 'node:fs';
import { describeError, UsageError } from '@taxelkit/foundation/internal';

const COMMENT_OR_DECLARATION = /<!--[^]*?-->|<\?xml[^>]*>/g;
/** The variable is a list of files and pieces of XML. A comma inside a tag or an element's text parts nothing. */
const SOURCE_SEPARATOR = /,(?![^<]*(?:>|<\/))/;
const DOMAIN_SECTION = /<Domain\b([^>]*)(?<!\/)>([^]*?)<\/Domain>/gi;
/** A section's domain is in its attribute `id`, or in the older element `Id`. */
const ID_ATTRIBUTE = /\bid\s*=\s*["']\s*(\d+)/i;
const ID_ELEMENT = /<Id>\s*(\w+)\s*<\/[^>]*>/i;

function readConfigFile(path: string): string {
  try {
    return readFileSync(path.replace(/^file:\/\//, ''), 'utf8').replace(COMMENT_OR_DECLARATION, '');
  } catch (error) {
    throw new UsageError(
      'PARAMETER_INVALID',
      `CYCLONEDDS_URI names a file that cannot be read: ${describeError(error)}`,
    );
  }
}

function withoutOtherDomains(xml: string, domainId: number): string {
  return xml.replace(DOMAIN_SECTION, (_, attributes: string, body: string) => {
    const id = ID_ATTRIBUTE.exec(attributes)?.[1] ?? ID_ELEMENT.exec(body)?.[1] ?? 'any';
    const applies = id.toLowerCase() === 'any' || Number(id) === domainId;
    return applies ? `<Domain>${body.replace(ID_ELEMENT, '')}</Domain>` : '';
  });
}

/** Returns the settings that hold for this domain, as XML that has no comments and names no domain. */
export function inheritedConfig(uri: string, domainId: number): string {
  return uri
    .replace(COMMENT_OR_DECLARATION, '')
    .split(SOURCE_SEPARATOR)
    .map((source) => source.trim())
    .filter((source) => source !== '')
    .map((source) => (source.startsWith('<') ? source : readConfigFile(source)))
    .map((xml) => withoutOtherDomains(xml, domainId).trim())
    .join(',');
}
