// Sliders for the parameters of a step. They move its curves, and change the study only when asked to.

import { button, complain, fill, h, select } from './dom.js';

const positions = 400;
const mostShownFirst = 4;
const brief = value => String(Number(value.toPrecision(4)));

export class Sliders {
  /** For each model, the values that have been moved, by their addresses. */
  values = {};
  #errors = {};
  #isDrawing = false;
  #waitingSince = null;

  /** `redraw` draws the step with the values, and returns each moved model's mean error. */
  constructor(step, study, redraw) {
    Object.assign(this, { step, study, redraw });
    this.models = step.sliders.filter(each => each.parameters.length > 0);
    if (this.models.length === 0) return;
    this.list = h('div');
    this.summary = h('div', { class: 'moved', role: 'status' });
    const chooser =
      this.models.length > 1 &&
      select(
        this.models.map(each => each.model),
        this.models[0].model,
        name => this.#list(name),
        { 'aria-label': `Model to move in ${step.id}` },
      );
    this.element = h(
      'div',
      { class: 'sliders' },
      h('div', { class: 'head' }, h('h3', {}, 'Move a parameter'), chooser),
      this.list,
      this.summary,
    );
    this.#list(this.models[0].model);
  }

  #list(model) {
    this.model = model;
    const { parameters } = this.models.find(each => each.model === model);
    const count = Math.min(parameters.filter(each => each.isFitted).length || 2, mostShownFirst);
    const rows = parameters.map(parameter => this.#row(model, parameter));
    fill(
      this.list,
      rows.slice(0, count),
      rows.length > count &&
        h('details', {}, h('summary', {}, `Other parameters (${rows.length - count})`), h('div', { class: 'others' }, rows.slice(count))),
    );
  }

  #row(model, parameter) {
    const { from, to, isLogarithmic, label, address } = parameter;
    const [scale, unscale] = isLogarithmic ? [Math.log, Math.exp] : [Number, Number];
    const positionOf = value => (positions * (scale(value) - scale(from))) / (scale(to) - scale(from));
    const start = this.values[model]?.[address] ?? parameter.value;
    const move = value => {
      slider.ariaValueText = `${brief(value)} ${parameter.unit}`;
      (this.values[model] ??= {})[address] = value;
      this.#draw();
    };
    const slider = h('input', {
      type: 'range',
      min: 0,
      max: positions,
      value: Math.round(positionOf(start)),
      'aria-label': label,
      'aria-valuetext': `${brief(start)} ${parameter.unit}`,
    });
    const box = h('input', { type: 'number', step: 'any', value: brief(start), 'aria-label': `Value of ${label}` });
    slider.addEventListener('input', () => {
      box.value = brief(unscale(scale(from) + ((scale(to) - scale(from)) * slider.value) / positions));
      move(box.valueAsNumber);
    });
    box.addEventListener('change', () => {
      if (!Number.isFinite(box.valueAsNumber)) return;
      slider.value = positionOf(box.valueAsNumber);
      move(box.valueAsNumber);
    });
    return h(
      'div',
      { class: 'slider' },
      h('span', { title: parameter.help }, label),
      box,
      h('span', { class: 'note' }, parameter.shownUnit),
      slider,
    );
  }

  /** One drawing at a time, always with the latest values. */
  async #draw() {
    this.#waitingSince ??= performance.now();
    if (this.#isDrawing) return;
    const start = this.#waitingSince;
    [this.#isDrawing, this.#waitingSince] = [true, null];
    try {
      this.#errors = await this.redraw();
      performance.measure('slider', { start });
    } catch (error) {
      complain(error);
    }
    this.#isDrawing = false;
    this.#summarise();
    if (this.#waitingSince !== null) this.#draw();
  }

  #summarise() {
    const moved = Object.keys(this.values);
    const error = model =>
      Number.isFinite(this.#errors[model]) ? `, and its mean error would be ${Number(this.#errors[model].toPrecision(2))} %` : '';
    if (moved.length === 0) return fill(this.summary);
    if (!this.summary.firstChild)
      fill(
        this.summary,
        h('p'),
        button('Reset', () => this.#reset()),
        button('Put into the study', () => this.#keep(), { title: 'A fit uses them as its starting values.' }),
      );
    this.summary.firstChild.textContent = `${moved.map(model => `${model} is moved by hand${error(model)}.`).join(' ')} The tables and warnings are those of the study.`;
  }

  #reset() {
    this.values = {};
    this.#list(this.model);
    this.list.querySelector('input[type=range]').focus();
    this.#draw();
  }

  #keep() {
    this.study.setAll(
      this.models.flatMap(({ model, parameters }) =>
        parameters
          .filter(each => this.values[model]?.[each.address] !== undefined)
          .map(({ key, name, unit, address }) => {
            const value = this.values[model][address];
            return [['models', model, 'parameters', key, name], unit ? `${value} ${unit}` : value];
          }),
      ),
    );
  }
}
