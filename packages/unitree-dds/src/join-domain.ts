import { checked, type Entity, type Libddsc } from './libddsc.js';

/** Cyclone's answer when this process already has a domain of that number. */
const PRECONDITION_NOT_MET = -4;
/** DDS has no ports for domains above 232, so nobody else in this process uses these numbers. */
const FIRST_PRIVATE_ID = 1000;
const FIXED_INDEX = /<ParticipantIndex>\s*\d+\s*</i;

export interface Membership {
  /** Deleting it ends the participant too. */
  domain: Entity;
  participant: Entity;
}

/**
 * In one process, all participants of a domain number share the interfaces of whoever came first, such as another driver
 * or ROS. So each of ours gets a private number and keeps its own interface. On the wire it is in the domain that
 * `configXml` gives as ExternalDomainId.
 */
export function joinDomain(dds: Libddsc, domainId: number, configXml: string): Membership {
  for (let privateId = FIRST_PRIVATE_ID; ; privateId++) {
    let domain = dds.createDomain(privateId, configXml);
    if (domain === PRECONDITION_NOT_MET) continue;
    // A fixed index is one port, which another driver or ROS may have taken with the same configuration.
    if (domain < 0 && FIXED_INDEX.test(configXml))
      domain = dds.createDomain(privateId, configXml.replace(FIXED_INDEX, '<ParticipantIndex>auto<'));
    checked(dds, `open domain ${domainId}`, domain);
    const participant = dds.createParticipant(privateId, null, null);
    // A domain that stayed would keep its threads.
    if (participant < 0) dds.delete(domain);
    checked(dds, `join domain ${domainId}`, participant);
    return { domain, participant };
  }
}
