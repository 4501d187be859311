// A data file as it was understood. Here it is corrected, its sample is named, and its models are ticked.

import * as api from './api.js';
import { button, complain, delayed, fill, fromSvg, h, newId, rebuild, select, textBox, words } from './dom.js';
import { Fields } from './fields.js';
import { substanceOptions } from './study-form.js';
import { StudyText } from './study-text.js';

const readingKeys = [
  'range',
  'headerRow',
  'firstRow',
  'lastRow',
  'where',
  'decimal',
  'separator',
  'encoding',
  'sampleMass',
  'dateOrder',
  'clock',
];

export class DataPage {
  #sample = {};
  #ticked = null;
  #surveying = null;

  constructor(path, catalog, openDraft) {
    Object.assign(this, { path, catalog, openDraft });
    this.reading = new StudyText({ path, text: '{}' });
    this.tablePane = h('section', { class: 'table-pane', 'aria-label': 'The table' });
    this.plot = h('div', { class: 'plot' });
    this.samplePane = h('div');
    this.choicePane = h('div');
    this.element = h(
      'div',
      { class: 'data' },
      h('h1', {}, path),
      this.tablePane,
      this.plot,
      h('section', { class: 'choices', 'aria-label': 'Sample and models' }, this.samplePane, this.choicePane),
    );
    this.soon = delayed(() => this.survey(), 250);
    this.reading.addEventListener('change', ({ detail }) => (detail.isTyping ? this.soon() : this.survey()));
    this.#showSample({});
    this.survey();
  }

  get #request() {
    const given = entries => entries.filter(([, value]) => value !== '');
    const settings = given(Object.entries(this.reading.value)).map(([key, value]) => [
      key,
      typeof value === 'object' ? JSON.stringify(value) : String(value),
    ]);
    return {
      path: this.path,
      settings: Object.fromEntries(settings),
      sample: Object.fromEntries(given(Object.entries(this.#sample))),
      models: [...(this.#ticked ?? [])],
    };
  }

  async survey() {
    this.#surveying?.abort();
    const { signal } = (this.#surveying = new AbortController());
    const survey = await api
      .post('survey', this.#request, signal)
      .catch(error => ({ ...this.last, choices: [], warnings: [], problems: error.message.split('\n') }));
    if (signal.aborted) return;
    this.last = survey;
    rebuild(this.tablePane, [this.#remarks(survey), this.#sheets(survey), survey.table && this.#table(survey.table), this.#moreSettings()]);
    fill(this.plot, survey.table?.plot && fromSvg(survey.table.plot));
    this.#showSample(survey.facts ?? {}, survey.table?.columns.map(column => column.key) ?? []);
    this.#showChoices(survey.choices);
  }

  #remarks({ problems, warnings }) {
    const box = (kind, title, lines) =>
      lines.length > 0 &&
      h(
        'div',
        { class: `notices ${kind}` },
        h('h2', {}, title),
        h(
          'ul',
          {},
          lines.map(line => h('li', {}, line)),
        ),
      );
    return h(
      'div',
      { role: 'status' },
      box('failures', 'Something is missing. Choose what each column holds, and its unit, above the table.', problems),
      box('warnings', 'Please check', warnings),
    );
  }

  #sheets({ sheets = [] }) {
    const choose = sheet => this.reading.replace(JSON.stringify(sheet ? { sheet } : {}));
    return (
      sheets.length > 1 &&
      h(
        'p',
        {},
        h('label', {}, 'Sheet ', select([['', 'choose…'], ...sheets], this.reading.value.sheet ?? '', choose, { 'data-key': 'sheet' })),
      )
    );
  }

  #table({ columns, rows, count }) {
    const limit = (key, line, text, label) =>
      button(text, () => this.reading.set([key], line), {
        class: 'quiet',
        'aria-label': `${label} at line ${line}`,
        title: `${label} here`,
        'data-key': `${key} ${line}`,
      });
    const row = ({ line, cells }) =>
      h(
        'tr',
        {},
        h('td', { class: 'row' }, limit('firstRow', line, '⤒', 'Start'), limit('lastRow', line, '⤓', 'End'), line),
        cells.map((cell, at) => h('td', { class: columns[at].key ? '' : 'unused' }, cell)),
      );
    const isCut = this.reading.value.firstRow || this.reading.value.lastRow;
    return [
      h(
        'div',
        { class: 'cells', tabindex: 0, role: 'group', 'aria-label': 'Rows of the file' },
        h(
          'table',
          {},
          h(
            'thead',
            {},
            h(
              'tr',
              {},
              h('th', { class: 'row' }, 'Line'),
              columns.map((column, at) => this.#heading(column, at)),
            ),
          ),
          h('tbody', {}, rows.map(row)),
        ),
      ),
      h(
        'p',
        { class: 'note' },
        count > rows.length ? `The first ${rows.length} of ${count} rows. ` : `${count} rows. `,
        isCut
          ? button('Use all rows', () => this.reading.setAll([[['firstRow']], [['lastRow']]]), { class: 'link' })
          : 'The arrows beside a line make it the first or the last.',
      ),
    ];
  }

  #heading(column, at) {
    const stated = Object.entries(this.reading.value.columns ?? {}).find(([, entry]) => entry?.heading === column.name);
    const key = stated?.[0] ?? column.key ?? '';
    const [meaning, ...gas] = key.split('.');
    const state = (newKey, unit) => {
      const entry = newKey && [['columns', newKey], unit ? { heading: column.name, unit } : { heading: column.name }];
      this.reading.setAll([key && key !== newKey && [['columns', key], newKey && stated ? undefined : null], entry].filter(Boolean));
    };
    const meanings = [
      ['', column.role && !column.key ? column.role : 'not used'],
      ...(column.isNumber ? this.catalog.quantities.map(each => each.name).concat('uncertainty') : ['gas', 'polymer']).map(name => [
        name,
        words(name).toLowerCase(),
      ]),
    ];
    const units = this.catalog.quantities.find(each => each.name === meaning)?.units ?? [];
    const unit = stated?.[1].unit ?? column.unit;
    return h(
      'th',
      {},
      h('span', {}, column.heading || column.name),
      select(meanings, meaning, chosen => state(chosen && [chosen, ...gas].join('.')), {
        'aria-label': `Meaning of ${column.name}`,
        'data-key': `meaning ${at}`,
      }),
      column.isNumber &&
        units.length > 0 &&
        select([...(unit ? [] : [['', 'unit?']]), ...units.filter(Boolean)], unit, chosen => state(key, chosen), {
          'aria-label': `Unit of ${column.name}`,
          'data-key': `unit ${at}`,
        }),
    );
  }

  #moreSettings() {
    const settings = Object.assign(
      this.catalog.dataSet.filter(setting => readingKeys.includes(setting.name)),
      { handled: ['columns', 'sheet'] },
    );
    return h(
      'details',
      { 'data-key': 'reading' },
      h('summary', {}, 'How the file is read'),
      new Fields(this.reading).group(settings, [], 2),
    );
  }

  #showSample(facts, inTable = []) {
    const field = (key, label, placeholder, suggestions) => {
      const id = newId();
      const write = text => {
        this.#sample[key] = text.trim();
        this.soon();
      };
      const known = inTable.some(each => each === key || (key === 'gas' && each?.includes('.')))
        ? 'from the table'
        : facts[key] && `${facts[key]}, from the file`;
      return h(
        'div',
        { class: 'field' },
        h('label', { for: id }, label),
        textBox(this.#sample[key] ?? '', write, { id, placeholder: known || placeholder, 'data-key': key }, suggestions),
      );
    };
    const signature = JSON.stringify([facts, inTable]);
    if (signature === this.shownFacts) return;
    this.shownFacts = signature;
    rebuild(this.samplePane, [
      h('h2', {}, 'The sample'),
      field('polymer', 'Polymer', 'search, or type a new name', substanceOptions(this.catalog, 'polymer')),
      h(
        'div',
        { class: 'columns' },
        field('gas', 'Gas', 'search', substanceOptions(this.catalog, 'gas')),
        field('temperature', 'Temperature', 'such as 35 °C'),
      ),
      inTable.includes('time') && field('thickness', 'Thickness', 'such as 50 µm'),
      h(
        'details',
        { 'data-key': 'structure' },
        h('summary', {}, 'Structure and density'),
        field('smiles', 'Repeat unit as SMILES', 'such as *CC(*)c1ccccc1'),
        h('div', { class: 'columns' }, field('tg', 'Tg', 'such as 100 °C'), field('sampleDensity', 'Density', 'such as 1.2 g/cm3')),
      ),
    ]);
  }

  #showChoices(choices) {
    const isTicked = choice => (choices.some(each => this.#ticked?.has(each.name)) ? this.#ticked.has(choice.name) : choice.isAdvised);
    const tick = choice => {
      const onchange = () => (this.#ticked = new Set([...this.choicePane.querySelectorAll('input:checked')].map(input => input.value)));
      const input = h('input', {
        type: choice.isModel ? 'checkbox' : 'radio',
        name: 'choice',
        value: choice.name,
        checked: isTicked(choice),
        onchange,
        'data-key': `choice ${choice.name}`,
      });
      return h('label', { class: 'tick' }, input, h('span', {}, h('b', {}, choice.name), ' ', h('small', {}, choice.summary)));
    };
    const areModels = choices.some(choice => choice.isModel);
    const draft = async () => this.openDraft(await api.post('draft', this.#request));
    rebuild(
      this.choicePane,
      choices.length > 0 && [
        h('fieldset', {}, h('legend', {}, areModels ? 'Models to compare' : 'What to do'), choices.map(tick)),
        areModels &&
          !(this.#sample.polymer && this.#sample.gas) &&
          h('p', { class: 'note' }, 'More models may appear once the polymer, the gas and the temperature are known.'),
        h(
          'div',
          { class: 'go' },
          button(areModels ? 'Fit' : 'Analyse', () => draft().catch(complain), { class: 'primary large', 'data-key': 'fit' }),
        ),
      ],
    );
  }
}
