// Reads a study's JSON with the place of every value, and changes it in place, so that comments and layout stay as they were written.

const token = /(?:\s|\/\/[^\n]*|\/\*[^]*?\*\/)*("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[{}[\],:]|[^\s{}[\],:/"']+|$)/dy;

function scalar(text) {
  if (text[0] !== '"' && text[0] !== "'") return /^[-+.\d]/.test(text) && !Number.isNaN(Number(text)) ? Number(text) : JSON.parse(text);
  const inner = text
    .slice(1, -1)
    .replace(/\\.|["\n\t]/g, part => (part === "\\'" ? "'" : part.length > 1 ? part : JSON.stringify(part).slice(1, -1)));
  return JSON.parse(`"${inner}"`);
}

/** A tree of nodes. Each has its start, end and value; a list or an object also has entries. */
function parse(text) {
  let at = 0;
  function next() {
    token.lastIndex = at;
    const match = token.exec(text);
    if (!match) throw new SyntaxError('This is not valid JSON.');
    at = token.lastIndex;
    return { text: match[1], start: match.indices[1][0], end: at };
  }
  function node(first) {
    const close = { '{': '}', '[': ']' }[first.text];
    if (!close) return { ...first, value: scalar(first.text) };
    const entries = [];
    let current = next();
    while (current.text !== close) {
      const entry = { start: current.start, keyEnd: current.end, key: entries.length };
      if (close === '}') {
        entry.key = /^["']/.test(current.text) ? scalar(current.text) : current.text;
        if (next().text !== ':') throw new SyntaxError('A colon is missing.');
        current = next();
      }
      entry.node = node(current);
      entries.push(entry);
      current = next();
      if (current.text === ',') [entry.comma, current] = [current.start, next()];
      else if (current.text !== close) throw new SyntaxError('A comma is missing.');
    }
    const value =
      close === ']' ? entries.map(entry => entry.node.value) : Object.fromEntries(entries.map(entry => [entry.key, entry.node.value]));
    return { start: first.start, end: current.end, entries, value };
  }
  return node(next());
}

export const read = text => parse(text).value;

/** As the examples are written: on one line, with spaces. */
function format(value) {
  if (Array.isArray(value)) return `[${value.map(format).join(', ')}]`;
  if (value === null || typeof value !== 'object') return JSON.stringify(value);
  const members = Object.entries(value).map(([key, each]) => `${JSON.stringify(key)}: ${format(each)}`);
  return members.length > 0 ? `{ ${members.join(', ')} }` : '{}';
}

const splice = (text, start, end, insert = '') => text.slice(0, start) + insert + text.slice(end);

/** The deepest node on a path, its entry and its holder, and the keys that are left. */
function find(text, path) {
  let found = { node: parse(text), rest: path };
  for (const key of path) {
    const entry = found.node.entries?.find(each => each.key === key);
    if (!entry) break;
    found = { node: entry.node, entry, holder: found.node, rest: found.rest.slice(1) };
  }
  return found;
}

export function set(text, path, value) {
  const { node, rest } = find(text, path);
  const nested = keys => keys.reduceRight((inner, key) => (typeof key === 'number' ? [inner] : { [key]: inner }), value);
  const isList = Array.isArray(node.value);
  if (rest.length === 0 || !node.entries || isList !== (typeof rest[0] === 'number'))
    return splice(text, node.start, node.end, format(nested(rest)));

  const member = (isList ? '' : `${JSON.stringify(rest[0])}: `) + format(nested(rest.slice(1)));
  const last = node.entries.at(-1);
  const inside = text.slice(node.start, node.end - 1);
  const end = node.start + inside.trimEnd().length;
  const lastLine = text.slice(text.lastIndexOf('\n', last?.start ?? end) + 1);
  const before = inside.includes('\n') ? `\n${lastLine.match(/^[ \t]*/)[0]}${last ? '' : '  '}` : isList && !last ? '' : ' ';
  const added = splice(text, end, end, before + member + (isList || /\s$/.test(inside) ? '' : ' '));
  return last && last.comma === undefined ? splice(added, last.node.end, last.node.end, ',') : added;
}

export function remove(text, path) {
  const { entry, holder, rest } = find(text, path);
  if (rest.length > 0) return text;
  if (entry.comma !== undefined) text = splice(text, entry.comma, entry.comma + 1);
  const before = text.slice(0, entry.start);
  const isFirst = entry === holder.entries[0];
  const space = /^[ \t]*\n/.test(text.slice(entry.node.end)) ? /\n?[ \t]*$/ : isFirst || /\n[ \t]*$/.test(before) ? /$/ : /[ \t]*$/;
  const start = before.length - before.match(space)[0].length;
  text = splice(
    text,
    start,
    entry.node.end + (start === entry.start && entry.comma !== undefined ? text.slice(entry.node.end).match(/^[ \t]*/)[0].length : 0),
  );
  const previous = entry.comma === undefined ? holder.entries.at(-2) : undefined;
  return previous ? splice(text, previous.comma, previous.comma + 1) : text;
}

export function rename(text, path, key) {
  const { entry, holder } = find(text, path);
  return holder.entries.some(other => other.key === key) ? text : splice(text, entry.start, entry.keyEnd, JSON.stringify(key));
}

/** Exchanges an item of a list with the one before it. */
export function moveUp(text, path) {
  const { node, holder, entry } = find(text, path);
  const other = holder.entries[entry.key - 1].node;
  const textOf = each => text.slice(each.start, each.end);
  return splice(splice(text, node.start, node.end, textOf(other)), other.start, other.end, textOf(node));
}
