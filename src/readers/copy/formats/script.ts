import type { Node, ObjectExpression, TaggedTemplateExpression } from '@babel/types';
import { isCopy } from '../is-copy.ts';
import type { Page } from '../page.ts';
import type { Piece, Span } from '../passage.ts';
import { roleOfName, type Role } from '../roles.ts';
import { decodeCommonEntity, stripMarkup } from '../strip-markup.ts';
import { readElement } from './jsx.ts';
import { parseProgram, type ParsedScript } from './parse-script.ts';
import {
  forEachChild,
  holeFor,
  nameOf,
  piecesOf,
  roleOfArgument,
  roleOfOwnName,
  spanOf,
  type Call,
} from './script-nodes.ts';

const HOLDS_NO_COPY = /^(?:Import(?:Declaration|Attribute)|ExportSpecifier|TS(?:Interface|TypeAlias|Literal|Declare))/;

export interface ScriptOptions {
  /** A dictionary, where a string under any key is a message. */
  isLocale?: boolean;
  /** Reads a component's inline template. With `holes`, it is plain HTML around those expressions. */
  readTemplate?: ((span: Span, holes?: Span[]) => void) | undefined;
}

/** Finds the copy in one file's scripts and expressions. */
export class ScriptReader {
  private readonly strings: { pieces: Piece[]; role: Role; name: string }[] = [];
  /** The variables and properties that the markup prints. */
  private readonly shownNames = new Set<string>();

  constructor(
    readonly page: Page,
    private readonly options: ScriptOptions = {},
  ) {}

  noteComments({ comments }: ParsedScript): void {
    for (const comment of comments) this.page.comments.push(spanOf(comment));
  }

  readProgram(span: Span, hasJsx: boolean): void {
    const program = parseProgram(this.page.source, span, hasJsx);
    this.noteComments(program);
    this.read(program.node, 'unknown');
  }

  /** Reads an expression that stands among text, and gives what takes its place there. */
  readInPlace(node: Node, span: Span, role: Role): Piece[] {
    const { source, isInCode } = this.page;
    const literal = piecesOf(source, node);
    for (const value of literal?.values ?? [node]) this.read(value, isInCode ? 'never' : role);
    return literal?.pieces ?? [holeFor(source.slice(spanOf(node).start, spanOf(node).end), span)];
  }

  /** Strings are judged last, since the markup that prints one may come after it. */
  finish(): void {
    for (const { pieces, role, name } of this.strings) {
      const isPrinted = this.shownNames.has(name) || (this.options.isLocale && role === 'unknown');
      if (!isCopy(pieces, role !== 'shown' && isPrinted ? 'text' : role)) continue;
      this.page.addAside(role === 'shown' ? pieces : pieces.map((piece) => stripMarkup(piece, decodeCommonEntity)));
    }
  }

  /** `name` is the variable or property that the node is the value of. */
  read(node: Node, role: Role, name = ''): void {
    switch (node.type) {
      case 'JSXElement':
      case 'JSXFragment':
        return this.page.aside(() => readElement(this, node));
      case 'StringLiteral':
      case 'TemplateLiteral':
      case 'BinaryExpression':
        return this.readString(node, role, name);
      case 'Identifier':
      case 'MemberExpression':
      case 'OptionalMemberExpression':
        if (role === 'shown' || role === 'text') this.shownNames.add(nameOf(node) || '.');
        return node.type === 'Identifier' ? undefined : this.read(node.object, role === 'never' ? role : 'unknown');
      case 'VariableDeclarator':
        this.read(node.id, 'unknown');
        return this.readNamed(node.id, node.init, 'unknown');
      case 'AssignmentExpression':
      case 'AssignmentPattern':
        return this.readNamed(node.left, node.right, role);
      case 'ObjectProperty':
      case 'ClassProperty':
        return this.readNamed(node.key, node.value, role);
      case 'TSEnumMember':
        return node.initializer ? this.read(node.initializer, 'setting') : undefined;
      case 'CallExpression':
      case 'OptionalCallExpression':
      case 'NewExpression':
        return this.readCall(node, role, name);
      case 'TaggedTemplateExpression':
        return this.readTagged(node);
      case 'ObjectExpression':
        return this.readObject(node, role);
      default:
        if (HOLDS_NO_COPY.test(node.type)) return;
        // What a function does is its own affair, wherever it is passed.
        if ('params' in node) return forEachChild(node, (child) => this.read(child, 'unknown'));
        forEachChild(node, (child) => this.read(child, isCondition(node, child) ? 'never' : role, name));
    }
  }

  private readString(node: Node, role: Role, name: string): void {
    const literal = piecesOf(this.page.source, node);
    const isSum = node.type === 'BinaryExpression' && node.operator === '+';
    if (!literal) return forEachChild(node, (operand) => this.read(operand, isSum ? role : 'never'));
    if (role !== 'never') this.strings.push({ pieces: literal.pieces, role, name });
    for (const value of literal.values) this.read(value, role);
  }

  private readObject(object: ObjectExpression, role: Role): void {
    const own = role === 'never' || role === 'route' ? undefined : roleOfOwnName(object);
    for (const property of object.properties) {
      if (own && property.type === 'ObjectProperty' && nameOf(property.key) === 'name') this.read(property.value, own);
      else this.read(property, role);
    }
  }

  private readTagged({ tag, quasi }: TaggedTemplateExpression): void {
    const { readTemplate } = this.options;
    if (nameOf(tag) !== 'html' || !readTemplate) {
      return this.read(quasi, /^(?:t|msg|html|md|dedent|\$localize)$/.test(nameOf(tag)) ? 'text' : 'never');
    }
    const texts = quasi.quasis.map(spanOf);
    const holes = texts.slice(1).map(({ start }, index) => ({ start: texts[index]?.end ?? start, end: start }));
    this.page.aside(() => readTemplate({ start: spanOf(quasi).start + 1, end: spanOf(quasi).end - 1 }, holes));
    for (const expression of quasi.expressions) this.read(expression, 'unknown');
  }

  private readNamed(target: Node, value: Node | null | undefined, outer: Role): void {
    const name = nameOf(target);
    // A dictionary's keys name its messages, so `url` may hold "Web address".
    if (this.options.isLocale && outer !== 'never') return value ? this.read(value, 'unknown', name) : undefined;
    if (outer === 'route' && name === 'name') return;
    if ('object' in target && nameOf(target.object) === 'style') return;
    if (name === 'template' && value && this.readTemplate(value)) return;
    const role =
      outer === 'never' || (outer === 'route' && /^(?:routes|children)$/.test(name)) ? outer : roleOfName(name);
    // A name such as `styles` speaks for all its parts; `paths` and `keys` may well hold titles.
    const isList =
      value?.type === 'ArrayExpression' || (value?.type === 'ObjectExpression' && /(?:key|path|id)s$/i.test(name));
    const mayHoldText = outer !== 'never' && isList && !/class|style/i.test(name);
    if (value) this.read(value, role === 'never' && mayHoldText ? 'setting' : role, name);
  }

  private readTemplate(value: Node): boolean {
    const { readTemplate } = this.options;
    if (!readTemplate || (value.type !== 'TemplateLiteral' && value.type !== 'StringLiteral')) return false;
    const span = { start: spanOf(value).start + 1, end: spanOf(value).end - 1 };
    if (!/[<{]/.test(this.page.source.slice(span.start, span.end))) return false;
    this.page.aside(() => readTemplate(span));
    return true;
  }

  private readCall(call: Call, role: Role, name: string): void {
    const { callee } = call;
    const isWrapper = /^(?:ref|useState|\$state|writable|freeze)$/.test(nameOf(callee));
    for (const argument of call.arguments) {
      if (isWrapper) this.read(argument, role, name);
      else this.read(argument, roleOfArgument(call, argument, role));
    }
    if (callee.type !== 'MemberExpression' && callee.type !== 'OptionalMemberExpression') {
      return this.read(callee, 'never');
    }
    // In `words.map((word) => <li>{word}</li>)`, the list is printed.
    const [callback] = call.arguments;
    const item = callback && 'params' in callback ? callback.params[0] : undefined;
    const isPrinted = item ? this.shownNames.has(nameOf(item)) : role === 'shown';
    const isCode = role === 'never' || nameOf(callee) === 'includes';
    this.read(callee.object, isCode ? 'never' : isPrinted ? 'text' : 'unknown', name);
  }
}

function isCondition(parent: Node, child: Node): boolean {
  if (parent.type === 'LogicalExpression') return parent.operator === '&&' && parent.left === child;
  return 'test' in parent && parent.test === child && !child.type.endsWith('CallExpression');
}

export function readScriptFile(page: Page, extension: string, options: ScriptOptions): void {
  const script = new ScriptReader(page, options);
  script.readProgram({ start: 0, end: page.source.length }, !extension.endsWith('ts'));
  script.finish();
}
