import Ajv from 'ajv';
import { readFileSync } from 'node:fs';

const { operations, schemas } = JSON.parse(
  readFileSync(new URL('../fixtures/github-openapi.json', import.meta.url), 'utf8'),
);
const ajv = new Ajv({ strict: false, inlineRefs: false, code: { optimize: false }, validateSchema: false });
ajv.addSchema({ schemas }, 'github');

const BLANKS = { string: 'x', integer: 1, number: 1, boolean: false, array: [] };

/** Adds the required fields that a test does not care about. A field that GitHub does not have is an error. */
function complete(schema, value) {
  if (schema.$ref) return complete(schemas[schema.$ref.split('/').pop()], value);
  const choices = schema.anyOf ?? schema.oneOf;
  if (value === null || (value === undefined && choices?.at(-1).type === 'null')) return null;
  if (choices) return complete(choices[0], value);
  if (schema.type === 'array' && value) return value.map((item) => complete(schema.items, item));
  if (schema.type !== 'object') return value ?? schema.enum?.[0] ?? BLANKS[schema.type];
  const given = Object.keys(value ?? {}).filter((key) => value[key] !== undefined);
  const entries = [...new Set([...(schema.required ?? []), ...given])].map((key) => {
    if (!schema.properties?.[key]) throw new Error(`GitHub's description has no field ${key} here`);
    return [key, complete(schema.properties[key], value?.[key])];
  });
  return Object.fromEntries(entries);
}

function validate(schema, value, what) {
  if (!ajv.validate(schema, value)) throw new Error(`${what} breaks GitHub's description: ${ajv.errorsText()}`);
}

export function checkRequest(name, { query, body }) {
  const unknown = Object.keys(query).find((key) => !operations[name].query.includes(key));
  if (unknown) throw new Error(`${name} has no parameter ${unknown}`);
  if (body) validate(operations[name].request, complete(operations[name].request, body), `The request to ${name}`);
}

/** The reply with all its required fields. Throws unless GitHub's description allows it. */
export function checkedReply(name, { status = 200, body, headers }) {
  const schema = operations[name].responses[status];
  if (schema === undefined) throw new Error(`${name} does not answer ${status}`);
  if (!schema) return { status, body, headers };
  const whole = complete(schema, body);
  validate(schema, whole, `The reply to ${name}`);
  return { status, body: whole, headers };
}
