// A run's results: what was found, and for each step its figures, notices, sliders and tables.

import * as api from './api.js';
import { fromReport, h, rebuild } from './dom.js';
import { listOf } from './fields.js';
import { Figure } from './figure.js';
import { Sliders } from './sliders.js';

export class Results {
  element = h('div', { class: 'results' });

  /** How the reader has set each figure's axes, by its file's name. It outlasts a run. */
  #views = new Map();

  constructor(study) {
    this.study = study;
  }

  /** Until the next result comes, these no longer belong to the study. */
  markOld() {
    this.element.classList.add('old');
  }

  show(run) {
    const link = (text, file) => h('a', { href: api.address('download', { run: run.id, file }), download: true }, text);
    const head = h(
      'div',
      { class: 'head' },
      h('h2', {}, run.title ?? 'Results'),
      h('span', { class: 'downloads' }, 'Download: ', link('report', 'report.html'), link('all files', 'all')),
    );
    rebuild(this.element, [head, fromReport(run.findings), run.steps.map(step => this.#step(run, step, link))]);
    this.element.classList.remove('old');
  }

  #step(run, step, link) {
    const sliders = new Sliders(step, this.study, async () => {
      const { errors } = await figures[0].redraw();
      redrawOthers();
      return errors;
    });
    const figures = step.figures.map(({ file, caption, hasBands, drawn }) => {
      if (!this.#views.has(file)) this.#views.set(file, { x: {}, y: {} });
      return new Figure({
        name: file,
        caption: hasBands ? `${caption} (shaded: 95 % bands)` : caption,
        view: this.#views.get(file),
        drawn,
        draw: view => api.post('figure', { run: run.id, file, view, values: sliders.values }),
        toggle: point => this.#toggle(point),
      });
    });
    let timer;
    const redrawOthers = () => {
      clearTimeout(timer);
      timer = setTimeout(() => figures.slice(1).forEach(figure => figure.refresh()), 120);
    };

    const aside = [figures.length > 0 && sliders.element, fromReport(step.notices)]
      .flat()
      .filter(node => node && node.nodeType === Node.ELEMENT_NODE);
    const tables = fromReport(step.tables);
    tables.filter(node => node.tagName === 'DETAILS').forEach((table, at) => (table.dataset.key = `table ${at} ${step.id}`));
    return h(
      'section',
      { class: 'step', 'aria-label': `Step ${step.id}` },
      h(
        'div',
        { class: 'head' },
        h('h2', {}, step.id, step.run !== step.id && h('small', {}, step.run)),
        h('span', { class: 'downloads' }, 'Download: ', link('table', `table:${step.id}`)),
      ),
      h(
        'div',
        { class: 'panels' },
        figures[0]?.element,
        aside.length > 0 && h('div', { class: 'aside' }, aside),
        figures.slice(1).map(figure => figure.element),
      ),
      tables,
    );
  }

  #toggle({ data, line }) {
    if (this.element.classList.contains('old') || !this.study.get(['data', data]) || this.study.get(['data', data, 'step'])) return;
    const path = ['data', data, 'leaveOut'];
    const lines = listOf(this.study.get(path));
    const changed = lines.includes(line) ? lines.filter(each => each !== line) : [...lines, line].sort((a, b) => a - b);
    this.study.set(path, changed.length > 0 ? changed : undefined);
  }
}
