// A figure that the server draws. This adds pointing, zooming, the choice of axes, and downloads.

import { button, complain, fill, fromSvg, h, saveAs, select } from './dom.js';

const reach = 14;
const pixelsPerPoint = 4;

/** The value at a share of an axis, counted from its left or lower end. */
function valueAt({ from, to, logarithmic, reversed }, share) {
  const along = reversed ? 1 - share : share;
  return logarithmic ? from * (to / from) ** along : from + (to - from) * along;
}

export class Figure {
  #data;
  #asked = 0;

  /** `draw` fetches the figure for a view, and `toggle` leaves a point out or takes it back. Without `draw` it is only shown. */
  constructor({ name, caption, view, drawn, draw, toggle }) {
    Object.assign(this, { name, view, draw, toggle });
    this.picture = h('div', { class: 'picture' });
    this.marks = h('svg:svg', { class: 'marks', 'aria-hidden': 'true' });
    this.tip = h('div', { class: 'tip', 'aria-live': 'polite' });
    this.tools = h('div', { class: 'tools' });
    const help = `${caption}. The arrow keys go through its points${toggle ? ', and Enter leaves a measured one out' : ''}.`;
    this.frame = h(
      'div',
      { class: 'frame', tabindex: 0, role: 'group', 'aria-label': help, 'data-key': `figure ${name}` },
      this.picture,
      this.marks,
      this.tip,
    );
    this.element = h('figure', {}, this.frame, h('figcaption', {}, caption), this.tools);
    this.#listen();
    const isAsDeclared = !view || Object.keys({ ...view.x, ...view.y }).length === 0;
    if (drawn && isAsDeclared) this.show(drawn.figure);
    else this.#drawWhenSeen();
  }

  #drawWhenSeen() {
    const observer = new IntersectionObserver(entries => {
      if (!entries.some(entry => entry.isIntersecting)) return;
      observer.disconnect();
      this.refresh();
    });
    observer.observe(this.element);
  }

  async redraw() {
    const asked = ++this.#asked;
    const answer = await this.draw(this.view);
    if (asked === this.#asked) this.show(answer.figure);
    return answer;
  }

  refresh() {
    this.redraw().catch(complain);
  }

  show(data) {
    const axesOf = each => JSON.stringify([each?.x, each?.y].map(axis => [axis?.unit, axis?.logarithmic]));
    const hasNewAxes = axesOf(data) !== axesOf(this.#data);
    this.#data = data;
    const svg = fromSvg(data.svg);
    svg.querySelector('title').replaceWith(h('svg:desc', {}, svg.querySelector('title').textContent));
    svg.setAttribute('aria-label', svg.querySelector('desc').textContent);
    fill(this.picture, svg);
    this.marks.setAttribute('viewBox', svg.getAttribute('viewBox'));
    this.#point(null);
    if (!hasNewAxes) return;
    const focused = [...this.tools.querySelectorAll('*')].indexOf(document.activeElement);
    fill(this.tools, this.draw && [this.#axisTools('x'), this.#axisTools('y'), this.#zoomTools()], this.#downloadTools());
    this.tools.querySelectorAll('*')[focused]?.focus();
  }

  #axisTools(name) {
    const axis = this.#data[name];
    const change = changes => {
      this.view[name] = { unit: this.view[name].unit, logarithmic: this.view[name].logarithmic, ...changes };
      this.refresh();
    };
    const units = axis.units.map(({ unit, words }) => [unit, words || 'fraction']);
    return h(
      'span',
      {},
      h('i', {}, name),
      units.length > 1 && select(units, axis.unit, unit => change({ unit }), { 'aria-label': `Unit of the ${name} axis` }),
      button('log', () => change({ logarithmic: !axis.logarithmic }), {
        'aria-pressed': String(axis.logarithmic),
        'aria-label': `Log scale on the ${name} axis`,
      }),
    );
  }

  #zoomTools() {
    const whole = () => {
      for (const axis of [this.view.x, this.view.y]) Object.assign(axis, { from: undefined, to: undefined });
      this.refresh();
    };
    const closer = () => {
      const [x, y] = this.pointed ? this.#shares(this.pointed) : [0.5, 0.5];
      this.#zoom([x / 2, (x + 1) / 2], [y / 2, (y + 1) / 2]);
    };
    return h(
      'span',
      {},
      button('+', closer, { 'aria-label': 'Zoom in', title: 'Zoom in, or drag a box in the figure' }),
      button('all', whole, { 'aria-label': 'Show all' }),
    );
  }

  #downloadTools() {
    const name = this.name.replace(/\.svg$/, '');
    const svg = () => new Blob([this.#data.svg], { type: 'image/svg+xml' });
    const png = async () => {
      const image = h('img', { src: URL.createObjectURL(svg()) });
      await image.decode();
      const canvas = h('canvas', { width: image.naturalWidth * pixelsPerPoint, height: image.naturalHeight * pixelsPerPoint });
      canvas.getContext('2d').drawImage(image, 0, 0, canvas.width, canvas.height);
      URL.revokeObjectURL(image.src);
      canvas.toBlob(blob => saveAs(`${name}.png`, blob));
    };
    return h(
      'span',
      {},
      button('SVG', () => saveAs(`${name}.svg`, svg()), { 'aria-label': 'Download as SVG' }),
      button('PNG', () => png().catch(complain), { 'aria-label': 'Download as PNG' }),
    );
  }

  #shares({ x, y }) {
    const { left, top, width, height } = this.#data.area;
    return [(x - left) / width, 1 - (y - top) / height].map(share => Math.min(1, Math.max(0, share)));
  }

  #zoom(across, up) {
    for (const [name, shares] of [
      ['x', across],
      ['y', up],
    ]) {
      const [from, to] = shares.map(share => valueAt(this.#data[name], share)).sort((a, b) => a - b);
      Object.assign(this.view[name], { from, to });
    }
    this.refresh();
  }

  #listen() {
    const spotOf = event => new DOMPoint(event.clientX, event.clientY).matrixTransform(this.marks.getScreenCTM().inverse());
    const isFar = (a, b) => Math.abs(a.x - b.x) > 6 && Math.abs(a.y - b.y) > 6;
    const on = (type, listener) => this.frame.addEventListener(type, event => this.#data && listener(event));
    let pressed = null;
    on('pointerdown', event => {
      pressed = event.button === 0 ? spotOf(event) : null;
      this.frame.setPointerCapture(event.pointerId);
    });
    on('pointermove', event => {
      const spot = spotOf(event);
      if (!pressed || !this.draw || !isFar(pressed, spot)) return this.#point(this.#nearest(spot));
      const box = {
        x: Math.min(spot.x, pressed.x),
        y: Math.min(spot.y, pressed.y),
        width: Math.abs(spot.x - pressed.x),
        height: Math.abs(spot.y - pressed.y),
      };
      this.#point(null, h('svg:rect', { class: 'box', ...box }));
    });
    on('pointerup', event => {
      const [start, spot] = [pressed, spotOf(event)];
      pressed = null;
      if (!start) return;
      if (!isFar(start, spot)) return this.#choose(this.#nearest(spot));
      const [a, b] = [this.#shares(start), this.#shares(spot)];
      if (this.draw) this.#zoom([a[0], b[0]], [a[1], b[1]]);
    });
    on('pointerleave', () => this.#point(null));
    on('keydown', event => {
      const { points } = this.#data;
      const step = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
      if (step) this.#point(points.at((Math.max(points.indexOf(this.pointed), step > 0 ? -1 : 0) + step) % points.length));
      else if (event.key === 'Enter' || event.key === ' ') this.#choose(this.pointed);
      else if (event.key === 'Escape') this.#point(null);
      else return;
      event.preventDefault();
    });
  }

  /** A measurement wins over the curve that passes through it. */
  #nearest(spot) {
    const distance = point => Math.hypot(point.x - spot.x, point.y - spot.y) - (point.line ? 5 : 0);
    return this.#data.points.filter(point => distance(point) < reach).sort((a, b) => distance(a) - distance(b))[0];
  }

  #choose(point) {
    if (point?.line) this.toggle?.(point);
  }

  #point(point, ...more) {
    this.pointed = point;
    const ring = (each, kind, r) => h('svg:circle', { class: kind, cx: each.x, cy: each.y, r });
    fill(
      this.marks,
      this.#data.points.filter(each => each.warning).map(each => ring(each, 'warned', 7.5)),
      point && ring(point, 'pointed', 6),
      more,
    );
    this.frame.classList.toggle('clickable', Boolean(point?.line && this.toggle));
    const action = point?.line && this.toggle && `Line ${point.line}. Click to ${point.isLeftOut ? 'take it back' : 'leave it out'}.`;
    fill(
      this.tip,
      point && [
        point.name && h('b', {}, point.name),
        h('span', {}, point.value),
        point.warning && h('span', { class: 'warning' }, point.warning),
        action && h('small', {}, action),
      ],
    );
    if (!point) return;
    const { width, height } = this.marks.viewBox.baseVal;
    const isLeft = point.x < 0.62 * width;
    Object.assign(this.tip.style, {
      top: `${(100 * (point.y + 12)) / height}%`,
      left: isLeft ? `${(100 * point.x) / width}%` : '',
      right: isLeft ? '' : `${100 - (100 * point.x) / width}%`,
    });
  }
}
