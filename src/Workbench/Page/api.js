// Talks to `polysorb serve`. This file's own address holds the token, so every address beside it does too.

export const address = (path, query = {}) => `${new URL(`api/${path}`, import.meta.url)}?${new URLSearchParams(query)}`;

export const describe = ({ file, line, path, cause }) =>
  [line > 0 ? `${file}, line ${line}` : file, path, cause].filter(Boolean).join(': ');

async function send(url, options) {
  const response = await fetch(url, options).catch(error => {
    throw error.name === 'AbortError' ? error : new Error('The workbench does not answer. Is its window still open?');
  });
  if (response.ok) return response;
  const { problems } = await response.json().catch(() => ({ problems: [{ cause: 'The workbench has refused this.' }] }));
  throw Object.assign(new Error(problems.map(describe).join('\n')), { problems, status: response.status });
}

export const get = async (path, query) => (await send(address(path, query))).json();

export const post = async (path, body, signal) =>
  (await send(address(path), { method: 'POST', body: JSON.stringify(body), signal })).json();

export const upload = async (name, body) => (await send(address('upload', { name }), { method: 'POST', body })).json();

/** Yields each message of an answer that comes line by line. */
export async function* messages(path, body, signal) {
  const response = await send(address(path), { method: 'POST', body: JSON.stringify(body), signal });
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    const lines = (rest + piece.value).split('\n');
    rest = lines.pop();
    for (const line of lines) yield JSON.parse(line);
  }
}

let parts;

/** What the installed parts declare, and the library's substances. */
export const catalog = () => (parts ??= get('parts'));
