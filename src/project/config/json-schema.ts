import * as z from 'zod/mini';
import { configSchema } from './schema.ts';

/** Written to dist/schema.json by the build, for editors. */
export const jsonSchema: object = z.toJSONSchema(configSchema, { io: 'input', target: 'draft-7' });
