// The library: each substance with its values, their sources and ranges, and its pairs.

import * as api from './api.js';
import { button, complain, fill, h, textBox } from './dom.js';

const statuses = {
  measured: ['Measured', 'The library has values for these pairs, from the source that each names.'],
  estimated: ['Estimated', 'Nothing has been fitted for these. The preset “predict” estimates them from the structures, with wide bands.'],
  unknown: ['Unknown', 'For these, a study must give or fit the values of the pair.'],
};

const folded = text => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

function entryOf({ models, set, source, values, range, warning }) {
  return h(
    'div',
    { class: 'entry' },
    h(
      'h3',
      {},
      models.length > 0 ? `For ${models.join(' with ')}` : 'For every model',
      set && h('span', { class: 'note' }, ` set “${set}”`),
    ),
    h(
      'dl',
      {},
      values.map(({ name, value }) => [h('dt', {}, name), h('dd', {}, value)]),
    ),
    range && h('p', { class: 'note' }, `Range: ${range}`),
    h('p', { class: 'note' }, `Source: ${source}`),
    warning && h('p', { class: 'notices' }, warning),
  );
}

function substanceOf({ name, kind, entries, pairs }, aliases) {
  const group = ([status, [title, about]]) => {
    const own = pairs.filter(pair => pair.status === status);
    const body =
      status === 'measured'
        ? own.map(pair => h('details', {}, h('summary', {}, pair.partner), h('div', { class: 'entries' }, pair.entries.map(entryOf))))
        : h('p', {}, own.map(pair => pair.partner).join(' · '));
    return (
      own.length > 0 &&
      h(
        'section',
        { 'aria-label': `${title} pairs` },
        h('h2', {}, `${title} pairs (${own.length})`),
        h('p', { class: 'note' }, about),
        body,
      )
    );
  };
  return [
    h('h1', {}, name),
    h('p', { class: 'note' }, [kind, ...aliases].join(' · ')),
    h('div', { class: 'entries' }, entries.map(entryOf)),
    Object.entries(statuses).map(group),
  ];
}

export function libraryPage({ substances }) {
  const detail = h(
    'section',
    { class: 'detail', 'aria-label': 'Substance', tabindex: 0 },
    h('h1', {}, 'The library'),
    h(
      'p',
      {},
      `It knows ${substances.length} substances. Choose one to see its values, where they come from, and which of its pairs are measured.`,
    ),
  );
  const list = h('div', { class: 'names' });
  const open = async ({ name, aliases }) => {
    fill(detail, substanceOf(await api.get('substance', { name }), aliases)).scrollTop = 0;
  };
  const search = text => {
    const found = substances.filter(each => [each.name, ...each.aliases].some(name => folded(name).includes(folded(text))));
    const group = (kind, title) => {
      const own = found.filter(each => each.kind === kind);
      return (
        own.length > 0 && [
          h('h2', {}, title),
          h(
            'ul',
            {},
            own.map(each =>
              h(
                'li',
                {},
                button(each.name, () => open(each).catch(complain), { class: 'link' }),
                ' ',
                h('small', {}, each.aliases[0]),
              ),
            ),
          ),
        ]
      );
    };
    fill(
      list,
      found.length > 0
        ? [group('polymer', 'Polymers'), group('gas', 'Gases and vapours')]
        : h('p', { class: 'note' }, 'Nothing has such a name.'),
    );
  };
  search('');
  return h(
    'div',
    { class: 'library' },
    h(
      'section',
      { class: 'index', 'aria-label': 'Substances' },
      textBox('', search, { type: 'search', 'aria-label': 'Search the library', placeholder: 'Search by any name' }),
      list,
    ),
    detail,
  );
}
