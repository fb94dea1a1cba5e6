// What the report and the workbench share. Whatever comes from a file or a user goes into a page as text.

export const DIM = '#a0a0a0';

/**
 * The page's element of an ID, which must be of this type.
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function typed(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page lacks #${id}`);
  return found;
}

/** @param {string} id */
export const $ = id => typed(id, HTMLElement);

/**
 * Appends a new element.
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Element} parent
 * @param {string} [text]
 */
export function element(tag, parent, text = '') {
  const made = parent.appendChild(document.createElement(tag));
  made.textContent = text;
  return made;
}

/**
 * Appends a name and its value to a description list.
 * @param {Element} list
 * @param {string} name
 * @param {string} value
 */
export function pair(list, name, value) {
  const row = element('div', list);
  element('dt', row, name);
  element('dd', row, value);
  return row;
}

/** @param {number} number */
export const count = number => number.toLocaleString('en');

/** @param {string} word */
export const capitalised = word => word.charAt(0).toUpperCase() + word.slice(1);

/**
 * @param {number} value
 * @param {number} low
 * @param {number} high
 */
export const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

/**
 * The timecode from the input's first frame, without dropped frames.
 * @param {number} frame
 * @param {number} rate
 */
export function timecode(frame, rate) {
  const whole = Math.max(1, Math.round(rate));
  const seconds = Math.floor(frame / whole);
  return [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60, frame % whole]
    .map(part => String(part).padStart(2, '0')).join(':');
}

/** @param {number[]} frames the first and the last */
export const framesText = ([first, last]) => first === last ? `frame ${first}` : `frames ${first}–${last}`;

/** @param {HTMLCanvasElement} canvas */
export function penOf(canvas) {
  const pen = canvas.getContext('2d');
  if (!pen) throw new Error('the browser cannot draw');
  return pen;
}

/**
 * Empties a canvas, gives it one pixel for each of the screen's, and returns a pen that draws in CSS pixels.
 * @param {HTMLCanvasElement} canvas
 */
export function freshPen(canvas) {
  const width = Math.round(canvas.clientWidth * devicePixelRatio), height = Math.round(canvas.clientHeight * devicePixelRatio);
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, {width, height});
  const pen = penOf(canvas);
  pen.reset();
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = '11px system-ui, sans-serif';
  return pen;
}

/**
 * Draws one lane of a timeline as bars that stand on its floor. The largest value fills the height.
 * @param {CanvasRenderingContext2D} pen
 * @param {number[]} values
 * @param {{left: number, step: number, floor: number, height: number}} lane
 */
export function drawBars(pen, values, {left, step, floor, height}) {
  const most = Math.max(...values);
  values.forEach((value, bin) => {
    if (value) pen.fillRect(left + bin * step, floor, step > 4 ? step - 1 : step, -Math.max(1, height * value / most));
  });
}
