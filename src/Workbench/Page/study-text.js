// The open study. Its text is the only state: the forms, the JSON tab and undo all work on that.

import * as jsonc from './jsonc.js';

const mostUndone = 500;

export class StudyText extends EventTarget {
  #earlier = [];
  #later = [];
  #typing = {};

  constructor({ path, text, version = null }) {
    super();
    Object.assign(this, { path, version, saved: version && text });
    this.#take(text);
  }

  get isChanged() {
    return this.text !== this.saved;
  }
  get canUndo() {
    return this.#earlier.length > 0;
  }
  get canRedo() {
    return this.#later.length > 0;
  }

  get(path) {
    return path.reduce(
      (value, key) => (value !== null && typeof value === 'object' && Object.hasOwn(value, key) ? value[key] : undefined),
      this.value,
    );
  }

  /** Typing in one place is one step to undo, and leaves the form as it is. */
  type(path, value) {
    this.replace(jsonc.set(this.text, path, value), JSON.stringify(path));
  }

  /** The same, where the field has been emptied. */
  clear(path) {
    this.replace(jsonc.remove(this.text, path), JSON.stringify(path));
  }

  set(path, value) {
    this.setAll([[path, value]]);
  }
  setAll(changes) {
    this.replace(
      changes.reduce((text, [path, value]) => (value === undefined ? jsonc.remove(text, path) : jsonc.set(text, path, value)), this.text),
    );
  }
  remove(path) {
    this.set(path, undefined);
  }
  rename(path, key) {
    this.replace(jsonc.rename(this.text, path, key));
  }
  moveUp(path) {
    this.replace(jsonc.moveUp(this.text, path));
  }

  replace(text, place = null) {
    if (text === this.text) return;
    if (place === null || place !== this.#typing.place || Date.now() - this.#typing.time > 2000) this.#earlier.push(this.text);
    this.#earlier.splice(0, this.#earlier.length - mostUndone);
    this.#later = [];
    this.#change(text, place);
  }

  undo() {
    this.#travel(this.#earlier, this.#later);
  }
  redo() {
    this.#travel(this.#later, this.#earlier);
  }

  #travel(from, to) {
    if (from.length === 0) return;
    to.push(this.text);
    this.#change(from.pop(), null);
  }

  #change(text, place) {
    this.#typing = { place, time: Date.now() };
    this.#take(text);
    this.dispatchEvent(new CustomEvent('change', { detail: { isTyping: place !== null } }));
  }

  /** The value is null while the text is no JSON object. */
  #take(text) {
    this.text = text;
    try {
      const value = jsonc.read(text);
      this.value = typeof value === 'object' && !Array.isArray(value) ? value : null;
    } catch {
      this.value = null;
    }
  }
}
