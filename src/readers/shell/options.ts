export interface ParsedOptions {
  /** In order, each with its dashes. A cluster such as `-am` is split. */
  options: { name: string; value?: string }[];
  operands: string[];
  has(...names: string[]): boolean;
  /** The value of the last of these options. */
  value(...names: string[]): string | undefined;
  values(...names: string[]): string[];
}

export interface OptionSyntax {
  /** The options that take a value, separated by spaces. */
  values?: string;
  /** Short options whose value, if any, is joined to them, like sed's `-i.bak`. */
  joined?: string;
  /** Everything from the first operand on is an operand, as for a program that runs another. */
  stopsAtOperand?: boolean;
}

/** Reads another program's arguments the way getopt does. Options that are not listed are taken as flags. */
export function parseOptions(args: readonly string[], syntax: OptionSyntax = {}): ParsedOptions {
  const takesValue = syntax.values?.split(' ') ?? [];
  const takesJoined = syntax.joined?.split(' ') ?? [];
  const options: ParsedOptions['options'] = [];
  const operands: string[] = [];
  let index = 0;
  for (; index < args.length; index++) {
    const arg = args[index] ?? '';
    if (arg === '--') {
      index++;
      break;
    }
    if (!arg.startsWith('-') || arg === '-') {
      if (syntax.stopsAtOperand) break;
      operands.push(arg);
    } else if (arg.startsWith('--') || takesValue.includes(arg)) {
      const equals = arg.indexOf('=');
      if (equals !== -1) options.push({ name: arg.slice(0, equals), value: arg.slice(equals + 1) });
      else options.push({ name: arg, value: takesValue.includes(arg) ? args[++index] : undefined });
    } else {
      for (let at = 1; at < arg.length; at++) {
        const name = `-${arg[at]}`;
        const isValued = takesValue.includes(name);
        const value = isValued || takesJoined.includes(name) ? arg.slice(at + 1) : undefined;
        options.push({ name, value: isValued && value === '' ? args[++index] : value });
        if (value !== undefined) break;
      }
    }
  }
  const values = (...names: string[]): string[] =>
    options.flatMap(({ name, value }) => (names.includes(name) && value !== undefined ? [value] : []));
  return {
    options,
    operands: operands.concat(args.slice(index)),
    has: (...names) => options.some(({ name }) => names.includes(name)),
    value: (...names) => values(...names).at(-1),
    values,
  };
}
