import * as z from 'zod/mini';

export const name = z.string().check(z.minLength(1));
export const globs = z.array(name);
export const positive = z.number().check(z.positive());

/** A key that may be left out, with the description that editors show. */
export function optional<T extends z.ZodMiniType>(type: T, description: string): z.ZodMiniOptional<T> {
  return z.optional(type).check(z.describe(description));
}

export function withDefault<T extends z.ZodMiniType>(
  type: T,
  value: z.util.NoUndefined<z.output<T>>,
  description: string,
): z.ZodMiniDefault<T> {
  return z._default(type, value).check(z.describe(description));
}

/** A group of keys that all have defaults, so the group may be left out too. */
export function section<Shape extends z.core.$ZodLooseShape>(
  shape: Shape,
): z.ZodMiniPrefault<z.ZodMiniObject<Shape, z.core.$strict>> {
  return z.prefault(z.strictObject(shape), {} as never);
}

export function enabled(description: string): z.ZodMiniDefault<z.ZodMiniBoolean> {
  return withDefault(z.boolean(), true, description);
}
