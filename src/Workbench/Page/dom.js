// Small helpers for building the page. Text only ever becomes text nodes, so nothing in a user's file can act as markup.

const svgSpace = 'http://www.w3.org/2000/svg';
let lastId = 0;

export const newId = () => `id-${++lastId}`;

/** An element. A property that begins with "on" is a listener; false, null and undefined are left out. */
export function h(tag, properties = {}, ...children) {
  const element = tag.startsWith('svg:') ? document.createElementNS(svgSpace, tag.slice(4)) : document.createElement(tag);
  for (const [name, value] of Object.entries(properties)) {
    if (name.startsWith('on')) element.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) element.setAttribute(name, value === true ? '' : value);
  }
  return fill(element, children);
}

export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(child => child || child === 0));
  return element;
}

export const button = (text, onclick, properties = {}) => h('button', { type: 'button', onclick, ...properties }, text);

/** The options are values, or pairs of a value and its words. */
export function select(options, chosen, onchange, properties = {}) {
  const pairs = options.map(option => (Array.isArray(option) ? option : [option, option]));
  if (!pairs.some(([value]) => value === chosen)) pairs.push([chosen, chosen]);
  const items = pairs.map(([value, words]) => h('option', { value, selected: value === chosen }, words));
  return h('select', { onchange: event => onchange(event.target.value), ...properties }, items);
}

/** A text box with suggestions, which are like the options of a select. */
export function textBox(value, oninput, properties = {}, suggestions = []) {
  const list = suggestions.length > 0 && h('datalist', { id: newId() });
  const offer = () =>
    list.firstChild ||
    fill(
      list,
      suggestions.map(each => h('option', { value: [each].flat()[0] }, [each].flat()[1])),
    );
  const input = h('input', { type: 'text', value, spellcheck: 'false', autocomplete: 'off', list: list && list.id, ...properties });
  input.addEventListener('input', () => oninput(input.value));
  if (list) input.addEventListener('focus', offer);
  return [input, list];
}

/** Parts of the report, which the server has escaped. */
export const fromReport = html => [...new DOMParser().parseFromString(html, 'text/html').body.childNodes];

export const fromSvg = markup => document.importNode(new DOMParser().parseFromString(markup, 'image/svg+xml').documentElement, true);

/** "dryDensity" as "Dry density". */
export function words(name) {
  const spaced = name.replace(/([a-z])([A-Z])(?=[a-z])/g, (_, before, capital) => `${before} ${capital.toLowerCase()}`);
  return spaced.charAt(0).toUpperCase() + spaced.slice(1);
}

/** Builds a part of the page anew. Whatever has a data-key keeps its focus, its caret and whether it is open. */
export function rebuild(element, children) {
  const keyed = () => [...element.querySelectorAll('[data-key]')];
  const active = element.contains(document.activeElement) ? document.activeElement : null;
  const open = new Map(
    keyed()
      .filter(each => each.tagName === 'DETAILS')
      .map(each => [each.dataset.key, each.open]),
  );
  fill(element, children);
  for (const each of keyed()) {
    if (open.has(each.dataset.key)) each.open = open.get(each.dataset.key);
  }
  const twin = active?.dataset.key && keyed().find(each => each.dataset.key === active.dataset.key);
  if (!twin) return;
  twin.focus({ preventScroll: true });
  if (active.type === 'text' && twin.type === 'text') {
    twin.value = active.value;
    twin.setSelectionRange(active.selectionStart, active.selectionEnd);
  }
}

export function delayed(action, milliseconds) {
  let timer;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, milliseconds);
  };
}

export function complain(error) {
  if (error.name === 'AbortError') return;
  const alert = document.querySelector('#alert');
  fill(
    alert,
    h('span', {}, error.message),
    button('Close', () => fill(alert)),
  );
}

export function saveAs(name, blob) {
  const address = URL.createObjectURL(blob);
  h('a', { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}
