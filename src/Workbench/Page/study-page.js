// The page of a study: its form or its JSON on the left, and its results on the right. Each change is checked, and then run.

import * as api from './api.js';
import { button, complain, delayed, fill, h, rebuild, textBox } from './dom.js';
import { showProblems } from './fields.js';
import { Results } from './results.js';
import { StudyForm } from './study-form.js';

export class StudyPage {
  #running = null;
  #problems = [];

  /** After Cancel, a change is only checked until Run is pressed. */
  #isPaused = false;

  constructor(study, catalog, dataFiles) {
    this.study = study;
    this.form = new StudyForm(study, catalog, dataFiles);
    this.results = new Results(study);
    this.formPane = h('div', { class: 'form', role: 'tabpanel', 'aria-label': 'Form' });
    this.json = h('textarea', {
      spellcheck: 'false',
      wrap: 'off',
      'aria-label': 'The study as JSON',
      oninput: () => study.replace(this.json.value, 'json'),
    });
    this.jsonPane = h('div', { class: 'json', role: 'tabpanel', 'aria-label': 'JSON', hidden: true }, this.json);
    this.problems = h('div', { class: 'problems', role: 'status' });
    this.status = h('div', { class: 'status' });
    this.element = h(
      'div',
      { class: 'study' },
      h('h1', { class: 'hidden' }, 'Study'),
      h('section', { class: 'editor', 'aria-label': 'Editor' }, this.#toolbar(), this.formPane, this.jsonPane),
      h('section', { class: 'outcome', 'aria-label': 'Results', tabindex: 0 }, this.status, this.problems, this.results.element),
    );

    const soon = delayed(() => this.run(), 250);
    study.addEventListener('change', ({ detail }) => {
      this.#running?.abort();
      this.#show(!detail.isTyping);
      if (detail.isTyping) soon();
      else this.run();
    });
    this.#show(true);
    this.run();
  }

  close() {
    this.#running?.abort();
  }

  onKey(event) {
    const key = (event.ctrlKey || event.metaKey) && event.key.toLowerCase();
    const action = { s: () => this.save(), z: () => (event.shiftKey ? this.study.redo() : this.study.undo()), y: () => this.study.redo() }[
      key
    ];
    if (!action) return;
    event.preventDefault();
    const focused = document.activeElement;
    if (key !== 's' && focused.type === 'text') focused.blur();
    action();
  }

  #toolbar() {
    const tabs = [
      ['Form', this.formPane],
      ['JSON', this.jsonPane],
    ].map(([name, pane]) =>
      button(
        name,
        event => {
          tabs.forEach(tab => (tab.ariaSelected = String(tab === event.target)));
          [this.formPane, this.jsonPane].forEach(each => (each.hidden = each !== pane));
          this.#show(true);
        },
        { role: 'tab', 'aria-selected': String(name === 'Form') },
      ),
    );
    this.undo = button('Undo', () => this.study.undo());
    this.redo = button('Redo', () => this.study.redo());
    this.saver = button('Save', () => this.save(), { class: 'primary' });
    [this.name] = textBox(this.study.path.split('/').pop(), () => this.#showButtons(), { 'aria-label': 'File name' });
    return h(
      'div',
      { class: 'toolbar' },
      h('div', { class: 'line' }, this.name, this.saver),
      h('div', { class: 'line' }, h('div', { role: 'tablist', 'aria-label': 'Way of editing' }, tabs), this.undo, this.redo),
    );
  }

  get #path() {
    return (
      this.study.path.replace(/[^/]*$/, '') +
      this.name.value
        .trim()
        .replace(/[/\\]/g, '-')
        .replace(/(\.json)?$/i, '.json')
    );
  }

  #showButtons() {
    const isSaved = !this.study.isChanged && this.#path === this.study.path;
    this.undo.disabled = !this.study.canUndo;
    this.redo.disabled = !this.study.canRedo;
    this.saver.textContent = isSaved ? 'Saved' : 'Save';
    this.saver.classList.toggle('primary', !isSaved);
  }

  #show(withForm) {
    if (this.json.value !== this.study.text) this.json.value = this.study.text;
    this.#showButtons();
    if (!withForm) return;
    rebuild(this.formPane, this.form.build());
    this.#showProblems();
  }

  #showProblems() {
    const own = this.study.path.split('/').pop();
    const isOwn = problem => problem.file === own;
    showProblems(this.formPane, this.#problems.filter(isOwn));
    const lines = this.#problems.map(problem =>
      h(
        'li',
        {},
        api.describe({
          ...problem,
          file: isOwn(problem) && this.jsonPane.hidden ? null : problem.file,
          line: isOwn(problem) && this.jsonPane.hidden ? 0 : problem.line,
        }),
      ),
    );
    fill(
      this.problems,
      lines.length > 0 && h('div', { class: 'notices failures' }, h('h2', {}, 'The study cannot run yet'), h('ul', {}, lines)),
    );
  }

  async save() {
    const [path, text] = [this.#path, this.study.text];
    try {
      const { version } = await api.post('save', { path, text, version: path === this.study.path ? this.study.version : null });
      Object.assign(this.study, { path, version, saved: text });
      this.#showButtons();
    } catch (error) {
      complain(
        error.status === 409 ? new Error(`${error.message} Type another name and save again, or open the file anew from Start.`) : error,
      );
    }
  }

  async run() {
    this.#running?.abort();
    const running = (this.#running = new AbortController());
    const began = performance.now();
    const take = problems => {
      this.#problems = problems;
      this.#showProblems();
    };
    this.results.markOld();
    try {
      for await (const message of api.messages(
        'run',
        { path: this.study.path, text: this.study.text, isCheckOnly: this.#isPaused },
        running.signal,
      )) {
        if (running.signal.aborted) return;
        if (message.parameters) this.#takeParameters(message.parameters);
        if (message.problems) take(message.problems);
        if (message.progress) this.#showProgress(message.progress);
        if (!message.result) continue;
        this.results.show(message.result);
        performance.measure('run', { start: began });
      }
    } catch (error) {
      if (running.signal.aborted) return;
      take(error.problems ?? [{ cause: error.message }]);
    }
    this.#showPause();
  }

  /** While a problem stops the check early, the longer list of the check before it stays. */
  #takeParameters(parameters) {
    const known = { ...this.form.parameters, ...Object.fromEntries(Object.entries(parameters).filter(([, list]) => list.length > 0)) };
    const names = lists =>
      JSON.stringify(Object.entries(lists).map(([model, list]) => [model, list.map(each => [each.key, each.declaration.name])]));
    const isNew = names(known) !== names(this.form.parameters);
    this.form.parameters = known;
    if (isNew) this.#show(true);
  }

  #showProgress({ step, model, fraction }) {
    if (!this.status.querySelector('progress')) {
      const cancel = () => {
        this.#running.abort();
        this.#isPaused = true;
        this.#showPause();
        this.status.querySelector('button').focus();
      };
      fill(this.status, h('progress', { 'aria-label': 'Progress' }), h('span', {}), button('Cancel', cancel));
    }
    this.status.children[0].value = fraction;
    this.status.children[1].textContent = model && model !== 'data' ? `${step} (${model})` : step;
  }

  #showPause() {
    const resume = () => {
      this.#isPaused = false;
      this.run();
    };
    fill(this.status, this.#isPaused && [h('span', {}, 'The run was cancelled.'), button('Run', resume, { class: 'primary' })]);
  }
}
