// The first page: bring a file, or open a study, a data file or an example.

import { button, h } from './dom.js';

const mostListed = 12;
const blankStudy = `{
  "format": 1,
  "title": "A new study",
  "temperature": "35 degC",
  "models": {
    "predicted": { "preset": "predict" }
  },
  "polymer": "PSf",
  "gas": "CO2",
  "steps": [
    { "run": "sorption", "pressure": { "from": "0 bar", "to": "20 bar", "points": 21 } }
  ]
}
`;

/** `open` has a function for each thing that can be opened. */
export function startPage({ files, examples }, open) {
  const picker = h('input', {
    type: 'file',
    class: 'hidden',
    id: 'picker',
    onchange: () => picker.files[0] && open.upload(picker.files[0].name, picker.files[0]),
  });
  const list = (title, items, nothing) => {
    const row = ([text, action]) => h('li', {}, button(text, action, { class: 'link' }));
    const more =
      items.length > mostListed &&
      h('details', {}, h('summary', {}, `${items.length - mostListed} more`), h('ul', {}, items.slice(mostListed).map(row)));
    return h(
      'section',
      {},
      h('h2', {}, title),
      items.length > 0 ? [h('ul', {}, items.slice(0, mostListed).map(row)), more] : h('p', { class: 'note' }, nothing),
    );
  };
  const ofKind = (kind, action) => files.filter(file => file.kind === kind).map(file => [file.path, () => action(file.path)]);
  return h(
    'div',
    { class: 'start' },
    h('h1', {}, 'From a measurement to a model'),
    h(
      'div',
      { class: 'drop' },
      h('p', { class: 'large' }, 'Drop a data file here, or paste cells from a spreadsheet'),
      h(
        'p',
        { class: 'note' },
        'Isotherms, permeabilities, PVT data or a balance’s log, as Excel, CSV or AIF. The file is copied into this folder.',
      ),
      h(
        'p',
        {},
        picker,
        h('label', { for: 'picker', class: 'button primary' }, 'Choose a file'),
        ' ',
        button('Predict with no data', () => open.draft({ path: 'prediction.json', text: blankStudy })),
      ),
    ),
    h(
      'div',
      { class: 'lists' },
      list('Studies in this folder', ofKind('study', open.study), 'There are none yet.'),
      list('Data files', ofKind('data', open.data), 'There are none yet.'),
      list(
        'Examples',
        examples.map(({ name, title }) => [title, () => open.example(name)]),
        '',
      ),
    ),
  );
}
