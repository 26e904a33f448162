import { encodeXML } from 'entities';

const COLUMNS = 112;
const CELL = { width: 8.43, height: 19 };
const MARGIN = 18;

const ESCAPE = '\u001b';
const COLOUR_CODE = new RegExp(`${ESCAPE}\\[(\\d+)m`);
const COLOURS = { 31: '#ff7b72', 32: '#7ee787', 33: '#e3b341', 36: '#79c0ff', 39: undefined };

/** Each character of a line, with the SVG attributes that the colour codes before it ask for. */
function toCells(line) {
  let [fill, isBold] = [undefined, false];
  return line.split(COLOUR_CODE).flatMap((part, index) => {
    const isCode = index % 2 === 1;
    if (!isCode) {
      const style = (fill ? ` fill="${fill}"` : '') + (isBold ? ' font-weight="bold"' : '');
      return [...part].map((text) => ({ text, style }));
    }
    if (part in COLOURS) fill = COLOURS[part];
    if (part === '1' || part === '22') isBold = part === '1';
    return [];
  });
}

function wrap(cells) {
  if (cells.length <= COLUMNS) return [cells];
  return [cells.slice(0, COLUMNS), ...wrap(cells.slice(COLUMNS))];
}

function drawRow(cells, row) {
  const spans = [];
  for (const { text, style } of cells) {
    if (spans.at(-1)?.style === style) spans.at(-1).text += text;
    else spans.push({ text, style });
  }
  const content = spans.map(({ text, style }) => `<tspan${style}>${encodeXML(text)}</tspan>`).join('');
  return `<text x="${MARGIN}" y="${MARGIN + 14 + row * CELL.height}" xml:space="preserve">${content}</text>`;
}

/** An SVG of a terminal in which these commands were typed and printed this output. */
export function drawTerminal(steps) {
  const prompt = (command) => `${ESCAPE}[32m$ ${ESCAPE}[36m${command}`;
  const text = steps.map(({ command, output }) => `${prompt(command)}\n${output.trimEnd()}`).join('\n\n');
  const rows = text.split('\n').map(toCells).flatMap(wrap);
  const width = Math.ceil(COLUMNS * CELL.width + 2 * MARGIN);
  const height = rows.length * CELL.height + 2 * MARGIN;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">
<rect width="100%" height="100%" rx="8" fill="#0d1117"/>
<g fill="#e6edf3" font-family="Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="14">
${rows.map(drawRow).join('\n')}
</g>
</svg>
`;
}
