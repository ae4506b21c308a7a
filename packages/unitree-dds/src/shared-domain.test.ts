import { requireDomainWithoutFastDds3 } from './shared-domain.js';

it.each([
  [0, { ROS_DISTRO: 'kilted' }],
  [7, { ROS_DISTRO: 'rolling', ROS_DOMAIN_ID: '7', RMW_IMPLEMENTATION: 'rmw_fastrtps_cpp' }],
])('refuses domain %i beside %j', (domainId, env) => {
  expect(() => requireDomainWithoutFastDds3(domainId, env)).toThrow(
    expect.objectContaining({ code: 'DDS_DOMAIN_SHARED' }),
  );
});

it.each([
  {},
  { ROS_DISTRO: 'jazzy' },
  { ROS_DISTRO: 'kilted', ROS_DOMAIN_ID: '1' },
  { ROS_DISTRO: 'kilted', RMW_IMPLEMENTATION: 'rmw_cyclonedds_cpp' },
])('allows domain 0 beside %j', (env) => {
  expect(() => requireDomainWithoutFastDds3(0, env)).not.toThrow();
});
