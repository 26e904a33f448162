import { asRecord, asString } from '../../base/records.ts';
import type { Payload } from '../../core/agent.ts';

/** Stand for the editing calls that the rules' vocabulary has no one tool for. Policies hear of an Edit or a Write. */
export const PATCH = 'patch:';
export const DELETE = 'delete:';

/** A client's tools: the rules' name for each, and for those of its arguments that they name otherwise. */
export type ToolTable = Record<string, [name: string, fields?: Record<string, string>]>;

const entryOf = (table: ToolTable, tool: unknown): ToolTable[string] | undefined =>
  typeof tool === 'string' && Object.hasOwn(table, tool) ? table[tool] : undefined;

export function renamed(input: unknown, fields: Record<string, string> = {}): Payload {
  const nameOf = (key: string): string => (Object.hasOwn(fields, key) ? fields[key] : undefined) ?? key;
  return Object.fromEntries(Object.entries(asRecord(input)).map(([key, value]) => [nameOf(key), value]));
}

/**
 * Where one character joins a server's name to its tool's, and either may hold that character too, each reading
 * is a name that a rule may use. The likeliest comes first.
 */
export function mcpNames(joined: string, separator: string): string[] {
  const parts = joined.split(separator);
  const reading = (at: number): string =>
    `mcp__${parts.slice(0, at).join(separator)}__${parts.slice(at).join(separator)}`;
  const readings = parts.slice(1).map((_, index) => reading(index + 1));
  return separator === '-' && parts.at(-1)?.includes('_') ? readings.reverse() : readings;
}

/** The call in the rules' vocabulary. `asMcp` gives the names of a tool that is not in the table, if it is an MCP tool. */
export function translateCall(payload: Payload, table: ToolTable, asMcp?: (tool: string) => string[]): Payload {
  const tool = asString(payload.tool_name);
  if (tool === undefined) return {};
  const [name, fields] = entryOf(table, tool) ?? [];
  const [likeliest = tool, ...others] = name ? [name] : (asMcp?.(tool) ?? []);
  return { tool_name: likeliest, tool_aliases: others, tool_input: renamed(payload.tool_input, fields) };
}

/** A rewritten input, back in the client's own words. */
export function nativeInput(input: Payload, { tool_name: tool }: Payload, table: ToolTable): Payload {
  const fields = Object.entries(entryOf(table, tool)?.[1] ?? {});
  return renamed(input, Object.fromEntries(fields.map(([native, name]) => [name, native])));
}

/** The client's tools that a rule's name stands for. */
export function nativeNames(name: string, table: ToolTable): string[] {
  const isEditing = name === 'Edit' || name === 'Write';
  return Object.keys(table).filter((tool) => table[tool]?.[0] === name || (isEditing && table[tool]?.[0] === PATCH));
}
