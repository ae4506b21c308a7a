// Does in a process what ROS on Cyclone DDS does before any node starts: it makes its domain, on an interface that
// Cyclone picks. Load it with `node --import`. It goes through our loader, so that it shares the driver's library.
import { loadLibddsc } from '../../../packages/unitree-dds/dist/libddsc.js';

const dds = await loadLibddsc();
const domainId = Number(process.env.ROS_DOMAIN_ID);
const domain = dds.createDomain(domainId, '');
if (dds.createParticipant(domainId, null, null) < 0) throw new Error('Could not make the domain');
process.on('exit', () => dds.delete(domain));
