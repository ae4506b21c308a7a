import { z } from 'zod';

/** Whatever has an `op` is ours to answer, if only with an error. */
export const envelopeSchema = z.looseObject({ op: z.string() });
export type Envelope = z.output<typeof envelopeSchema>;

export const idSchema = z.union([z.string().max(1024), z.number(), z.bigint()]);
export type Id = z.output<typeof idSchema> | undefined;

/** For a field without a value, some clients send null and others leave it out. */
const optional = <Value>(schema: z.ZodType<Value>, fallback: Value): z.ZodType<Value> =>
  schema.nullish().transform((value) => value ?? fallback);

const name = z.string().max(256);
const typeName = optional(name, '');
const MAX_QUEUE_LENGTH = 100;

const advertising = {
  topic: name,
  type: typeName,
  latch: optional<boolean | undefined>(z.boolean(), undefined),
};

/** Ours: the time, on the clock that `get_clock` gives, after which the operation must not be carried out. */
export const deadlineSchema = z.object({ deadline_ms: optional(z.number(), Infinity) });

export const subscribeSchema = z.object({
  topic: name,
  type: typeName,
  throttle_rate: optional(z.number().min(0).max(3_600_000), 0),
  queue_length: optional(
    z
      .int()
      .min(0)
      .transform((length) => Math.min(length, MAX_QUEUE_LENGTH)),
    0,
  ),
  // Clients that ask for png accept plain JSON too.
  compression: optional(z.enum(['none', 'png', 'cbor', 'cbor-raw']), 'none'),
});
export const topicSchema = z.object({ topic: name });
export const advertiseSchema = z.object(advertising);
export const publishSchema = z.object({ ...advertising, msg: z.unknown().optional() });
export const callSchema = z.object({
  service: name,
  args: z.unknown().optional(),
  timeout: z.number().nullish(),
});
export const goalSchema = z.object({
  action: name,
  args: z.unknown().optional(),
  feedback: optional(z.boolean(), false),
});
export const cancelSchema = z.object({ action: name });

export const STATUS_LEVELS = ['info', 'warning', 'error', 'none'] as const;
export type StatusLevel = (typeof STATUS_LEVELS)[number];
