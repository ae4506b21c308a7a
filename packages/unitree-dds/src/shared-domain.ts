import { UsageError } from '@taxelkit/foundation';

/** Distributions are named in alphabetical order, and this is the first with Fast DDS 3. */
const FIRST_WITH_FAST_DDS_3 = 'kilted';

/**
 * Cyclone DDS 0.10 crashes the whole process on the descriptions of types that Fast DDS 3 nodes send each other, and
 * has no setting to ignore them. So it must not join a domain that the sourced ROS uses with that library.
 */
export function requireDomainWithoutFastDds3(domainId: number, env: NodeJS.ProcessEnv = process.env): void {
  const { ROS_DISTRO = '', RMW_IMPLEMENTATION = '', ROS_DOMAIN_ID = '' } = env;
  const usesFastDds = RMW_IMPLEMENTATION === '' || RMW_IMPLEMENTATION.includes('fastrtps');
  if (!usesFastDds || ROS_DISTRO < FIRST_WITH_FAST_DDS_3 || Number(ROS_DOMAIN_ID) !== domainId) return;
  throw new UsageError(
    'DDS_DOMAIN_SHARED',
    `Unitree's topics cannot share domain ${domainId} with ROS 2 ${ROS_DISTRO} on Fast DDS, because Cyclone DDS 0.10 would crash. ` +
      'Give ROS another ROS_DOMAIN_ID, or set RMW_IMPLEMENTATION=rmw_cyclonedds_cpp',
  );
}
