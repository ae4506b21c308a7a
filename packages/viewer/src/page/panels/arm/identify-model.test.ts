import { identifyModel } from './identify-model.js';

const FIVE = ['gripper', 'waist', 'shoulder', 'elbow', 'wrist_angle', 'wrist_rotate'];
const SIX = [...FIVE, 'forearm_roll'];

it.each([
  [{ reported: 'vx300s', namespace: '/wx250s' }, 'vx300s', /driver reports vx300s/],
  [{ chosen: 'wx250s', reported: 'vx300s' }, 'wx250s', /You chose wx250s.*driver reports vx300s/],
  [{ namespace: '/lab/mobile_wx250s_left' }, 'mobile_wx250s', /guess/],
  [{ namespace: '/wx250', jointNames: FIVE }, 'wx250', /guess/],
  [{ namespace: '/left' }, undefined, /unknown/],
  [{ reported: 'constructor', chosen: 'no such arm' }, undefined, /unknown/],
  [{ reported: 'wx250' }, undefined, /other joints/],
  [{ chosen: 'wx250s', jointNames: FIVE }, undefined, /other joints/],
  [{ reported: 'px100', jointNames: ['pan', 'tilt'] }, undefined, /No known model/],
])('takes %j for %s, and says why', (clues, name, reason) => {
  const { model, note } = identifyModel({
    chosen: '',
    reported: '',
    namespace: '',
    jointNames: SIX,
    ...clues,
  });
  expect([model?.name, note]).toEqual([name, expect.stringMatching(reason)]);
});
