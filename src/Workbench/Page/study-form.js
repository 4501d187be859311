// The form of a whole study: its conditions, data sets, models and steps.

import { button, h, select, textBox, words } from './dom.js';
import { Fields, isGroup, listOf, placeOf, unusedName } from './fields.js';

const parameterKinds = { Number: 'Quantity', Counts: 'Map', Choice: 'Text', Text: 'Text' };
const handling = (settings, ...handled) => Object.assign([...settings], { handled });

export const substanceOptions = (catalog, kind) =>
  catalog.substances.filter(each => each.kind === kind).map(each => [each.name, each.aliases.join('; ')]);

export class StudyForm {
  /** For each model, the parameters that the last check has seen it ask for. */
  parameters = {};

  constructor(study, catalog, dataFiles) {
    Object.assign(this, { study, catalog, dataFiles });
    this.fields = new Fields(
      study,
      (name, path) => this.suggest(name, path),
      (setting, path) => (setting.name === 'vary' ? this.varied(path) : null),
    );
  }

  get models() {
    return this.keys(['models']);
  }
  get steps() {
    return Array.isArray(this.study.value.steps) ? this.study.value.steps : [];
  }

  keys(path) {
    return Object.keys(isGroup(this.study.get(path)) ? this.study.get(path) : {});
  }
  partsOf(kind) {
    return this.catalog.parts.filter(part => part.kind === kind);
  }
  part(kind, id) {
    return this.partsOf(kind).find(part => part.id.toLowerCase() === String(id).toLowerCase());
  }

  suggest(name, path) {
    const earlier = path[0] === 'steps' ? this.steps.slice(0, path[1]).map(step => step?.id ?? step?.run) : [];
    if (/^(polymers?)$/.test(name)) return substanceOptions(this.catalog, 'polymer');
    if (/^(gas|gases|over|(gas|partialPressure|permeances) key)$/.test(name)) return substanceOptions(this.catalog, 'gas');
    if (/^(columns|units) key$/.test(name)) return this.catalog.quantities.map(quantity => quantity.name);
    return { data: [...this.keys(['data']), ...earlier], models: this.models, model: this.models, file: this.dataFiles }[name] ?? [];
  }

  build() {
    if (!this.study.value) return h('p', { class: 'note' }, 'The form returns when the text on the JSON tab can be read again.');
    const first = ['title', 'polymer', 'gas', 'temperature'];
    const apart = ['format', '$schema', 'models', 'data', 'steps'];
    const own = this.catalog.study
      .filter(setting => !apart.includes(setting.name))
      .sort((a, b) => first.includes(b.name) - first.includes(a.name));
    const adder = (label, options, add) =>
      select([['', `${label}…`], ...options], '', add, { class: 'add', 'aria-label': label, 'data-key': label });
    const option = (part, value = part.id) => [value, `${part.id} – ${part.summary}`];
    const starts = ['preset', 'sorption', 'eos'].flatMap(kind => this.partsOf(kind).map(part => option(part, `${kind} ${part.id}`)));
    return [
      this.card('Conditions', '', [], this.fields.group(handling(own, ...apart), [], first.length), { open: true, isFixed: true }),
      h('h2', {}, 'Data'),
      this.keys(['data']).map(name => this.dataSet(name)),
      button('Add a data set', () => this.study.set(['data', unusedName('data', this.keys(['data']))], { file: '' }), {
        class: 'add',
        'data-key': 'add data',
      }),
      h('h2', {}, 'Models'),
      this.models.map(name => this.model(name)),
      adder('Add a model', starts, value => this.addModel(...value.split(' '))),
      h('h2', {}, 'Steps'),
      this.steps.map((step, at) => this.step(step ?? {}, at)),
      adder(
        'Add a step',
        this.partsOf('step').map(part => option(part)),
        run => this.addStep(run),
      ),
    ];
  }

  card(title, about, path, body, { open = false, isFixed = false } = {}) {
    const place = placeOf(path);
    const remove = !isFixed && button(`Remove ${title}`, () => this.remove(path), { class: 'quiet' });
    return h(
      'details',
      { class: 'card', 'data-place': place || null, 'data-key': `card ${place}`, open: open || this.added === place },
      h('summary', { 'data-key': `summary ${place}` }, h('b', {}, title), h('span', { class: 'note' }, about)),
      body,
      remove,
    );
  }

  remove(path) {
    const lists = path[0] === 'models' ? this.steps.map((_, at) => ['steps', at, 'vary', path[1]]) : [];
    this.study.setAll([path, ...lists].map(each => [each, undefined]));
  }

  namer(path) {
    const box = textBox(path[1], () => {}, { 'aria-label': 'Name', onchange: event => this.study.rename(path, event.target.value) });
    return h('div', { class: 'field' }, h('div', { class: 'label' }, 'Name'), box);
  }

  dataSet(name) {
    const path = ['data', name];
    return this.card(name, String(this.study.get([...path, 'file']) ?? ''), path, [
      this.namer(path),
      this.fields.group(this.catalog.dataSet, path),
    ]);
  }

  addModel(kind, id) {
    const name = unusedName(id, this.models);
    this.added = placeOf(['models', name]);
    this.study.set(['models', name], { [kind]: id });
  }

  addStep(run) {
    const id = unusedName(
      run,
      this.steps.map(step => step?.id ?? step?.run),
    );
    this.added = placeOf(['steps', this.steps.length]);
    this.study.set(['steps', this.steps.length], id === run ? { run } : { id, run });
  }

  model(name) {
    const path = ['models', name];
    const idOf = slot => this.study.get([...path, slot, 'use']) ?? this.study.get([...path, slot]);
    const slots = [{ name: 'preset', kind: 'preset', noun: 'preset' }, ...this.catalog.slots];
    const about = slots
      .map(slot => idOf(slot.name))
      .filter(id => typeof id === 'string')
      .join(' · ');
    const isUsual = slot => ['eos', 'sorption', 'diffusion'].includes(slot.name) || idOf(slot.name) !== undefined;
    const field = slot => this.slot(slot, [...path, slot.name], idOf(slot.name));
    return this.card(name, about, path, [
      this.namer(path),
      slots.filter(isUsual).map(field),
      h('details', { 'data-key': `slots ${name}` }, h('summary', {}, 'More parts'), slots.filter(slot => !isUsual(slot)).map(field)),
      this.values(
        name,
        slots.flatMap(slot => this.part(slot.kind, idOf(slot.name))?.parameters ?? []),
      ),
    ]);
  }

  slot(slot, path, id) {
    const part = this.part(slot.kind, id);
    const label = slot.name === 'gasPhase' ? 'Gas phase' : words(slot.noun);
    const options = [['', 'none'], ...this.partsOf(slot.kind).map(each => each.id)];
    const hasSettings = isGroup(this.study.get(path));
    const chooser = select(options, part?.id ?? String(id ?? ''), chosen => this.study.set(path, chosen || undefined), {
      'aria-label': label,
      'data-key': placeOf(path),
    });
    const settings = hasSettings
      ? h('div', { class: 'nested' }, this.fields.group(handling(part?.settings ?? [], 'use'), path, 3))
      : part?.settings.length > 0 && button(`Settings of ${part.id}`, () => this.study.set(path, { use: part.id }), { class: 'quiet' });
    return h(
      'div',
      { class: 'field', 'data-place': placeOf(path) },
      h('div', { class: 'label' }, label),
      chooser,
      part && h('small', {}, part.summary),
      settings,
    );
  }

  /** The values that the study gives, and then all others that the model has asked for. */
  values(model, declared) {
    const base = ['models', model, 'parameters'];
    const asked = this.parameters[model] ?? [];
    const given = this.keys(base).flatMap(key => this.keys([...base, key]).map(name => ({ key, name })));
    const field = ({ key, name }) => {
      const known = asked.find(each => each.key === key && each.declaration.name === name);
      const declaration = known?.declaration ?? declared.find(each => each.name === name) ?? { kind: 'Text' };
      const path = [...base, key, name];
      const value = this.study.get(path);
      const kind =
        declaration.kind === 'Number' && isGroup(value) ? 'Map' : typeof value === 'number' ? 'Quantity' : parameterKinds[declaration.kind];
      const source = value === undefined && known?.value ? ` Now from: ${known.source}.` : '';
      const help = declaration.help ? `${declaration.help}.${source}` : '';
      return this.fields.field(
        { ...declaration, name, kind, help, placeholder: value === undefined ? known?.value : null },
        path,
        `${name} of ${key}`,
      );
    };
    const open = asked
      .map(each => ({ key: each.key, name: each.declaration.name }))
      .filter(each => !given.some(({ key, name }) => key === each.key && name === each.name));
    return [
      given.map(field),
      open.length > 0 &&
        h(
          'details',
          { 'data-key': `values ${model}`, 'data-place': placeOf(base) },
          h('summary', {}, `Other parameters (${open.length})`),
          open.map(field),
        ),
    ];
  }

  step(step, at) {
    const path = ['steps', at];
    const part = this.part('step', step.run);
    const own = part?.settings ?? [];
    const common = this.catalog.everyStep.filter(setting => setting.name !== 'run' && !own.some(each => each.name === setting.name));
    return this.card(String(step.id ?? step.run), step.id && step.id !== step.run ? String(step.run) : '', path, [
      part && h('p', { class: 'note' }, `${words(part.summary)}.`),
      this.fields.group(handling([...own, ...common], 'run'), path, Math.min(own.length, 2)),
      at > 0 && button('Move up', () => this.study.moveUp(path), { class: 'quiet' }),
    ]);
  }

  /** The parameters that a fit varies, as boxes to tick for each model. */
  varied(path) {
    const value = this.study.get(path);
    const chosen = listOf(this.study.get([...path.slice(0, -1), 'models']));
    const models = chosen.length > 0 ? chosen : this.models;
    const listFor = model => listOf(isGroup(value) ? value[model] : value).map(String);
    const write = (model, list) =>
      models.length === 1 && !isGroup(value)
        ? this.study.set(path, list)
        : isGroup(value)
          ? this.study.set([...path, model], list)
          : this.study.set(path, Object.fromEntries(models.map(each => [each, each === model ? list : listFor(each)])));
    return models.map(model => {
      const ticked = listFor(model);
      const box = address => {
        const toggle = event => write(model, event.target.checked ? [...ticked, address] : ticked.filter(each => each !== address));
        return h(
          'label',
          { class: 'tick' },
          h('input', {
            type: 'checkbox',
            checked: ticked.includes(address),
            onchange: toggle,
            'data-key': `${placeOf(path)} ${model} ${address}`,
          }),
          address,
        );
      };
      const isCovered = (key, name) =>
        ticked.includes(`${key}.${name}`) ||
        ticked.some(each => /\b(gas|polymer)[./]/.test(each) && each.endsWith(`.${name}`) && each.includes('/') === key.includes('/'));
      const others = (this.parameters[model] ?? []).filter(
        ({ key, declaration }) => declaration.kind === 'Number' && !isCovered(key, declaration.name),
      );
      return h(
        'fieldset',
        {},
        h('legend', {}, model),
        ticked.map(box),
        others.length > 0 &&
          h(
            'details',
            { 'data-key': `more ${placeOf(path)} ${model}`, open: ticked.length === 0 },
            h('summary', {}, 'Vary more'),
            others.map(({ key, declaration }) => box(`${key}.${declaration.name}`)),
          ),
      );
    });
  }
}
