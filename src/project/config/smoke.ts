import * as z from 'zod/mini';
import { name, optional, withDefault } from './fields.ts';

const METHOD = /^(?:GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS)$/i;
const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;

const isPath = (path: string): boolean => !/^(?:[a-z][a-z\d+.-]*:)?\/\//i.test(path);
const isMethod = (method: string): boolean => METHOD.test(method);
const isStatus = (status: number): boolean => Number.isInteger(status) && status >= 200 && status <= 599;
const hasHeaderNames = (headers: object): boolean => Object.keys(headers).every((key) => HEADER_NAME.test(key));

const check = z
  .strictObject({
    name: optional(name, 'What the report calls this check.'),
    path: withDefault(
      name.check(z.refine(isPath, 'give a path such as /health, not a whole URL')),
      '/',
      'Added to the URL that `smoke` is given. May have a query.',
    ),
    method: optional(
      name.check(z.refine(isMethod, 'use GET, HEAD, POST, PUT, PATCH, DELETE or OPTIONS')),
      'Default: GET, or POST with a body.',
    ),
    headers: optional(
      z.record(z.string(), z.string()).check(z.refine(hasHeaderNames, 'a header name cannot hold a space or a colon')),
      'Request headers.',
    ),
    body: optional(z.unknown(), 'A string is sent as it is, and anything else as JSON.'),
    status: withDefault(
      z.number().check(z.refine(isStatus, 'give an HTTP status from 200 to 599')),
      200,
      'The status that the answer must have.',
    ),
    contains: optional(name, 'Text that the answer must hold.'),
    json: optional(z.record(z.string(), z.unknown()), 'Values that the answer must have, by path, such as score.home.'),
  })
  .check(
    z.refine(
      ({ method = '', body }) => body === undefined || !/^(?:GET|HEAD)$/i.test(method),
      'a GET or HEAD request cannot have a body',
    ),
  );

export const smokeSchema = withDefault(
  z.array(check),
  [],
  'Requests that `smoke` sends. ${NAME} in a string stands for that environment variable.',
);

export type SmokeCheck = z.output<typeof check>;
