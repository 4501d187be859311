// Makes a form's fields from the settings that a part declares. It knows kinds of values, and no part.

import { button, h, newId, select, textBox, words } from './dom.js';

export const isGroup = value => value !== null && typeof value === 'object' && !Array.isArray(value);
export const listOf = value => (value === undefined || value === null ? [] : [value].flat());

/** As PolySorb names the place of a problem. */
export const placeOf = path => path.map((key, at) => (typeof key === 'number' ? `[${key}]` : at > 0 ? `.${key}` : key)).join('');

const asNumber = text => (/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text.trim()) && Number.isFinite(Number(text)) ? Number(text) : text);
const like = (setting, kind) => ({ ...setting, kind, choices: [] });
const emptyValues = { Group: {}, Map: {}, List: [], Flag: true };
const sweepKeys = unit => [
  { name: 'from', kind: 'Quantity', unit },
  { name: 'to', kind: 'Quantity', unit },
  { name: 'points', kind: 'Count' },
  { name: 'spacing', kind: 'Text', choices: ['linear', 'log'] },
];

export class Fields {
  /** `suggest` gives the values to offer for a key; `special` may give a control of its own for one. */
  constructor(study, suggest = () => [], special = () => null) {
    Object.assign(this, { study, suggest, special });
  }

  /** Those that are required, given or among the first `shown`. The others can be added from a list. */
  group(settings, path, shown = 0) {
    const value = this.study.get(path) ?? {};
    const isShown = (setting, at) => setting.required || at < shown || value[setting.name] !== undefined;
    const others = settings.filter((setting, at) => !isShown(setting, at));
    const unknown = Object.keys(isGroup(value) ? value : {}).filter(
      key => !settings.some(setting => setting.name === key) && !settings.handled?.includes(key),
    );
    const add = name => this.study.set([...path, name], emptyValues[others.find(setting => setting.name === name).kind] ?? '');
    const options = [['', 'Add a setting…'], ...others.map(setting => [setting.name, `${words(setting.name)} – ${setting.help}`])];
    return [
      settings.filter(isShown).map(setting => this.field(setting, [...path, setting.name])),
      unknown.map(name => this.field({ name, kind: 'Any' }, [...path, name])),
      others.length > 0 && select(options, '', add, { class: 'add', 'aria-label': 'Add a setting', 'data-key': `add ${placeOf(path)}` }),
    ];
  }

  field(setting, path, label = words(setting.name)) {
    const [id, helpId] = [newId(), newId()];
    const canGo = !setting.required && this.study.get(path) !== undefined;
    const control = this.special(setting, path) ?? this.control(setting, path, { id, 'aria-describedby': setting.help && helpId }, label);
    const field = h(
      'div',
      { class: 'field', 'data-place': placeOf(path) },
      h('div', { class: 'label' }, h('label', { for: id }, label), canGo && this.remover(path, label)),
      control,
      setting.help && h('small', { id: helpId }, setting.help),
    );
    if (!field.querySelector(`#${id}`)) field.querySelector('label').replaceWith(h('span', {}, label));
    return field;
  }

  remover(path, label) {
    return button('×', () => this.study.remove(path), { class: 'quiet', 'aria-label': `Remove ${label}`, title: `Remove ${label}` });
  }

  control(setting, path, properties, label) {
    const value = this.study.get(path);
    const own = { 'data-key': placeOf(path), ...properties };
    const choose = (options, convert = text => text) =>
      select(
        [['', 'not given'], ...options],
        String(value ?? ''),
        text => this.study.set(path, text === '' ? undefined : convert(text)),
        own,
      );
    switch (setting.kind) {
      case 'Flag':
        return choose(
          [
            ['true', 'yes'],
            ['false', 'no'],
          ],
          text => text === 'true',
        );
      case 'Group':
        return h('div', { class: 'nested' }, this.group(setting.members, path, value === undefined ? 0 : 3));
      case 'Range':
        return h(
          'div',
          { class: 'columns' },
          sweepKeys(setting.unit)
            .slice(0, 2)
            .map(key => this.field(key, [...path, key.name])),
        );
      case 'Names':
        return this.names(setting, path, label);
      case 'List':
        return this.list(setting.item ?? like(setting, 'Any'), path, label);
      case 'Map':
        return this.map(setting.item ?? like(setting, 'Any'), path, label);
      case 'Sweep':
      case 'Any':
        return this.shaped(setting, path, own, label);
      default:
        return setting.choices?.length > 0 ? choose(setting.choices) : this.box(setting, path, own);
    }
  }

  box(setting, path, properties) {
    const isItem = typeof path.at(-1) === 'number';
    const write = text =>
      text === '' && !isItem && !setting.stays
        ? this.study.clear(path)
        : this.study.type(path, setting.kind === 'Text' ? text : asNumber(text));
    const placeholder = setting.placeholder ?? (setting.unit ? `a number and a unit, such as ${setting.unit}` : null);
    return textBox(String(this.study.get(path) ?? ''), write, { placeholder, ...properties }, this.suggest(setting.name, path));
  }

  /** A value that may have several shapes, with a list to choose among them. */
  shaped(setting, path, properties, label) {
    const value = this.study.get(path);
    const isSweep = setting.kind === 'Sweep';
    const shape = Array.isArray(value) ? 'list' : isGroup(value) ? 'group' : 'one';
    const plain = (isGroup(value) ? (isSweep ? value.from : Object.keys(value)[0]) : listOf(value)[0]) ?? '';
    const shapes = {
      one: plain,
      list: [plain],
      group: isSweep ? { from: plain, to: plain, points: 21 } : plain === '' ? {} : { [plain]: 1 },
    };
    const options = [
      ['one', 'one value'],
      ['list', 'a list'],
      ['group', isSweep ? 'a range' : 'by name'],
    ];
    const chooser = select(options, shape, chosen => this.study.set(path, shapes[chosen]), {
      class: 'shape',
      'aria-label': `Form of ${label}`,
      'data-key': `shape ${placeOf(path)}`,
    });
    if (shape === 'one') return h('div', { class: 'line' }, this.box(like(setting, 'Quantity'), path, properties), chooser);
    const item = like(setting, isSweep ? 'Quantity' : 'Any');
    const body =
      shape === 'list'
        ? this.list(item, path, label)
        : isSweep
          ? h(
              'div',
              { class: 'columns' },
              sweepKeys(setting.unit).map(key => this.field(key, [...path, key.name])),
            )
          : this.map(item, path, label);
    return [chooser, body];
  }

  /** One name is written as text, and several as a list. */
  names(setting, path, label) {
    const value = this.study.get(path);
    const item = like(setting, 'Text');
    if (Array.isArray(value)) return this.list(item, path, label);
    const more = button('Add another', () => this.study.set(path, [value ?? '', '']), {
      class: 'quiet',
      'data-key': `more ${placeOf(path)}`,
    });
    return h('div', { class: 'line' }, this.box(item, path, { 'aria-label': label, 'data-key': placeOf(path) }), more);
  }

  list(item, path, label) {
    const values = listOf(this.study.get(path));
    const row = (_, at) => {
      const [place, name] = [[...path, at], `${label} ${at + 1}`];
      const kind = item.kind === 'Any' && typeof values[at] !== 'object' ? like(item, 'Quantity') : item;
      return h(
        'div',
        { class: 'line', 'data-place': placeOf(place) },
        h('div', {}, this.control(kind, place, { 'aria-label': name }, name)),
        this.remover(place, name),
      );
    };
    const add = () => this.study.set([...path, values.length], emptyValues[item.kind] ?? '');
    if (values.length > 60)
      return h('p', { class: 'note' }, `${values.length} entries, which are too many for a form. The JSON tab has them.`);
    return h(
      'div',
      { class: 'nested' },
      values.map(row),
      button('Add', add, { class: 'quiet', 'aria-label': `Add to ${label}`, 'data-key': `more ${placeOf(path)}` }),
    );
  }

  map(item, path, label) {
    const value = this.study.get(path);
    const keys = Object.keys(isGroup(value) ? value : {});
    const row = (key, at) => {
      const place = [...path, key];
      const name = textBox(
        key,
        () => {},
        {
          'aria-label': `Name ${at + 1} of ${label}`,
          onchange: event => this.study.rename(place, event.target.value),
          'data-key': `name ${at} ${placeOf(path)}`,
        },
        this.suggest(`${path.at(-1)} key`, path),
      );
      const kind = item.kind === 'Any' && typeof value[key] !== 'object' ? like(item, 'Quantity') : item;
      const control = this.control(
        { ...kind, name: '', stays: true },
        place,
        { 'aria-label': `${key} of ${label}`, 'data-key': `value ${at} ${placeOf(path)}` },
        key,
      );
      return h(
        'div',
        { class: 'line', 'data-place': placeOf(place) },
        h('div', { class: 'name' }, name),
        h('div', {}, control),
        this.remover(place, key),
      );
    };
    const add = () => this.study.set([...path, unusedName('name', keys)], emptyValues[item.kind] ?? '');
    return h(
      'div',
      { class: 'nested' },
      keys.map(row),
      button('Add', add, { class: 'quiet', 'aria-label': `Add to ${label}`, 'data-key': `more ${placeOf(path)}` }),
    );
  }
}

export function unusedName(name, taken) {
  let candidate = name;
  for (let number = 2; taken.includes(candidate); number++) candidate = `${name}-${number}`;
  return candidate;
}

/** Puts each problem beside the field that comes nearest to its place. Returns those that have no field. */
export function showProblems(form, problems) {
  form.querySelectorAll('.problem').forEach(each => each.remove());
  form.querySelectorAll('[aria-invalid]').forEach(each => each.removeAttribute('aria-invalid'));
  const fields = [...form.querySelectorAll('[data-place]')].sort((a, b) => b.dataset.place.length - a.dataset.place.length);
  return problems.filter(({ path, cause }) => {
    const field = fields.find(({ dataset: { place } }) => path?.startsWith(place) && /^([.[]|$)/.test(path.slice(place.length)));
    if (!field) return true;
    const problem = h('p', { class: 'problem', id: newId(), 'aria-live': 'polite' }, cause);
    if (field.tagName === 'DETAILS') field.querySelector('summary').after(problem);
    else field.append(problem);
    const inputs = field.querySelectorAll('input');
    if (inputs.length === 1) Object.assign(inputs[0], { ariaInvalid: 'true' }).setAttribute('aria-errormessage', problem.id);
    for (let card = field.closest('details'); card; card = card.parentElement.closest('details')) card.open = true;
    return false;
  });
}
