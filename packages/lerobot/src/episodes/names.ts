/** A topic or namespace as part of a feature's key, in which LeRobot allows no slash. */
export const plainName = (topic: string): string =>
  topic.replace(/^\/+/, '').replace(/[^\p{L}\p{N}_]+/gu, '_');

/** The topic without the last parts of its name. */
export const namespaceOf = (topic: string, partCount = 1): string =>
  topic.split('/').slice(0, -partCount).join('/');

export const isCommandName = (topic: string): boolean => /[/_](commands?|cmds?)($|[/_])/i.test(topic);

/** ALOHA's leaders are /leader_left and /leader_right, and were /master_left and /master_right. */
export const isLeaderName = (topic: string): boolean =>
  /(^|[/_])(leader|master|gello)\d*($|[/_])/i.test(topic);

/** /cam_high/color/image_raw/compressed is cam_high. */
export function cameraName(topic: string): string {
  const transport = /^(compressed|image|image_(raw|rect|color|rect_raw|rect_color|compressed)|color|rgb)$/;
  const telling = topic.split('/').filter((part) => !transport.test(part));
  return plainName(telling.join('/')) || 'camera';
}

/** A name for each topic: its short one, unless another topic has the same. */
export function distinctNames(
  topics: readonly string[],
  shortName: (topic: string) => string,
): Map<string, string> {
  const names = new Map<string, string>();
  for (const topic of topics) {
    const isShared = topics.some((other) => other !== topic && shortName(other) === shortName(topic));
    const wanted = isShared ? plainName(topic) : shortName(topic);
    // /a/b and /a_b have the same plain name.
    const isTaken = [...names.values()].includes(wanted);
    names.set(topic, isTaken ? `${wanted}_${names.size}` : wanted);
  }
  return names;
}
