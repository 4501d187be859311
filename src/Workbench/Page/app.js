// Chooses the page, and takes dropped files and pasted cells wherever they arrive.

import * as api from './api.js';
import { DataPage } from './data-page.js';
import { complain, fill } from './dom.js';
import { libraryPage } from './library-page.js';
import { startPage } from './start-page.js';
import { StudyPage } from './study-page.js';
import { StudyText } from './study-text.js';
import { watchPage } from './watch-page.js';

const main = document.querySelector('main');
const opened = { data: null, study: null };
const guarded =
  action =>
  (...values) =>
    action(...values).catch(complain);
const listFiles = () => api.get('files');
const pageName = () => location.hash.slice(1) || 'start';

/** A path from one folder of the workbench to a file in another. */
function relative(study, file) {
  const [from, to] = [study.split('/').slice(0, -1), file.split('/')];
  while (from.length > 0 && from[0] === to[0]) [from, to].forEach(parts => parts.shift());
  return [...from.map(() => '..'), ...to].join('/');
}

async function openStudy(source) {
  if (
    opened.study?.study.isChanged &&
    opened.study.study.canUndo &&
    !confirm(`${opened.study.study.path} has changes that are not saved. Discard them?`)
  )
    return;
  const [catalog, { files }] = await Promise.all([api.catalog(), listFiles()]);
  opened.study?.close();
  opened.study = new StudyPage(
    new StudyText(source),
    catalog,
    files.filter(file => file.kind !== 'study').map(file => relative(source.path, file.path)),
  );
  await go('study');
}

async function openData(path) {
  opened.data = new DataPage(path, await api.catalog(), openStudy);
  await go('data');
}

const open = {
  draft: guarded(openStudy),
  data: guarded(openData),
  study: guarded(async path => openStudy(await api.get('study', { path }))),
  example: guarded(async name => open.study((await api.post('example', { name })).path)),
  upload: guarded(async (name, content) => {
    const { path } = await api.upload(name, content);
    await (/\.json$/i.test(path) ? open.study(path) : openData(path));
  }),
};

const pages = {
  start: async () => {
    const listing = await listFiles();
    fill(document.querySelector('#folder'), `Folder: ${listing.folder}`);
    return startPage(listing, open);
  },
  data: () => opened.data?.element,
  study: () => opened.study?.element,
  library: async () => (opened.library ??= libraryPage(await api.catalog())),
  watch: async () => watchPage(await listFiles()),
};

async function show() {
  const name = pageName();
  const page = Object.hasOwn(pages, name) && (await pages[name]());
  if (name !== pageName()) return;
  if (!page) return location.replace('#start');
  fill(document.querySelector('#alert'));
  fill(main, page);
  for (const link of document.querySelectorAll('nav a')) {
    link.hidden = opened[link.hash.slice(1)] === null;
    link.ariaCurrent = link.hash === `#${name}` ? 'page' : null;
  }
}

const go = async name => (pageName() === name ? show() : (location.hash = name));

addEventListener('hashchange', guarded(show));
addEventListener('keydown', event => pageName() === 'study' && opened.study?.onKey(event));
addEventListener('beforeunload', event => opened.study?.study.isChanged && opened.study.study.canUndo && event.preventDefault());
addEventListener('dragover', event => event.dataTransfer.types.includes('Files') && event.preventDefault());
addEventListener('drop', event => {
  const [file] = event.dataTransfer.files;
  if (!file) return;
  event.preventDefault();
  open.upload(file.name, file);
});
addEventListener('paste', event => {
  const text = event.clipboardData.getData('text/plain');
  if (event.target.closest?.('input:not([type=file]), textarea') || !text.trim().includes('\n')) return;
  open.upload('pasted.tsv', text);
});

// Loading every plugin would hold up the first page, which needs none.
guarded(show)().then(guarded(api.catalog));
