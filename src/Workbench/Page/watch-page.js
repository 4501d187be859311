// Live plots of a journal. This page only reads: nothing here can reach a rig.

import * as api from './api.js';
import { fill, h, select } from './dom.js';
import { Figure } from './figure.js';

const windows = [
  ['0', 'the whole run'],
  ['1', 'the last day'],
  ['2', 'the last hour'],
  ['3', 'the last 5 minutes'],
];
const kinds = { step: '', gap: 'Gap: ', warning: 'Warning: ', note: '', safe: 'Made safe: ' };
const quietAfterSeconds = 30;

function duration(seconds) {
  const two = value => String(Math.floor(value)).padStart(2, '0');
  return `${seconds >= 86400 ? `${Math.floor(seconds / 86400)} d ` : ''}${two((seconds / 3600) % 24)}:${two((seconds / 60) % 60)}:${two(seconds % 60)}`;
}

export function watchPage({ files }) {
  const journals = files.filter(file => file.kind === 'journal').map(file => file.path);
  const title = h('h1', {}, 'Watch an experiment');
  if (journals.length === 0)
    return h(
      'div',
      { class: 'watch' },
      title,
      h(
        'p',
        {},
        'This folder has no journal yet. Start a run in a terminal with ',
        h('code', {}, 'polysorb acquire rig.json'),
        ', and come back here.',
      ),
    );

  const request = { path: journals[0], window: 0 };
  const [state, plots, events] = [h('p', { class: 'state' }), h('div', { class: 'plots' }), h('ul')];
  const figures = new Map();
  let timer;
  let turn = 0;
  const change = changes => {
    Object.assign(request, changes);
    poll();
  };
  const page = h(
    'div',
    { class: 'watch' },
    title,
    h(
      'div',
      { class: 'line' },
      select(journals, request.path, path => change({ path }), { 'aria-label': 'Journal' }),
      select(windows, '0', chosen => change({ window: Number(chosen) }), { 'aria-label': 'Time shown' }),
      state,
    ),
    plots,
    h('section', { class: 'events', 'aria-label': 'Steps and notices', tabindex: 0 }, h('h2', {}, 'Steps and notices'), events),
  );

  function show(journal) {
    const life =
      journal.share < 1
        ? `Reading the journal: ${Math.round(100 * journal.share)} %`
        : journal.hasEnded
          ? 'Ended'
          : journal.secondsSinceWritten < quietAfterSeconds
            ? 'Running'
            : `Nothing new for ${duration(journal.secondsSinceWritten)}`;
    const remarks = [
      journal.step,
      `${duration(journal.seconds)} since the start`,
      journal.isSimulated && 'simulated',
      journal.damagedLines > 0 && `${journal.damagedLines} damaged lines are left out`,
    ];
    fill(
      state,
      h('b', {}, life),
      remarks.filter(Boolean).map(remark => ` · ${remark}`),
    );
    for (const { name, figure } of journal.figures) {
      if (!figures.has(name)) figures.set(name, new Figure({ name, caption: `The ${name} against time`, drawn: { figure } }));
      else if (!figures.get(name).pointed) figures.get(name).show(figure);
    }
    const shown = journal.figures.map(({ name }) => figures.get(name).element);
    if (shown.length !== plots.children.length || shown.some((element, at) => element !== plots.children[at])) fill(plots, shown);
    const lines = journal.events.map(event =>
      h('li', { class: event.kind }, h('span', { class: 'note' }, duration(event.seconds)), ` ${kinds[event.kind]}${event.text}`),
    );
    if (lines.map(line => line.textContent).join('') !== events.textContent) fill(events, lines);
  }

  async function poll() {
    clearTimeout(timer);
    const own = ++turn;
    const began = performance.now();
    const journal = await api.post('journal', request).catch(error => ({ error }));
    if (own !== turn || !page.isConnected) return;
    if (journal.error) fill(state, journal.error.message);
    else show(journal);
    performance.clearMeasures('watch');
    performance.measure('watch', { start: began });
    timer = setTimeout(poll, journal.share < 1 ? 0 : 1000);
  }

  poll();
  return page;
}
