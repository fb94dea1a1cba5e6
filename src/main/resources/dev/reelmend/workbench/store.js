// The page's state. Modules change it with `update`, and follow it with `watch`.
/** @import {Edit, Project, Selection, Shown, Status, Tool} from './types.js' */

export const state = {
  /** @type {Project | null} */
  project: null,
  /** @type {Status | null} */
  status: null,
  mayChoose: false,
  frame: 0,
  /** @type {number[] | null} the marked range */
  range: null,
  playing: false,
  /** @type {Shown | null} */
  shown: null,
  /** What the picture is waiting for. */
  waiting: '',
  /** How many changes are on their way to the server. */
  unsaved: 0,
  /** @type {'after' | 'wipe' | 'blink' | 'side'} */
  compare: 'wipe',
  /** The wipe's place, as a share of the view's width. */
  wipe: 0.5,
  showsOriginal: false,
  outlines: true,
  curve: 'plain',
  /** CSS pixels for each of the frame's, or 0 to fit. */
  zoom: 0,
  centre: new DOMPoint(),
  /** @type {DOMPoint | null} the place under the pointer */
  pointer: null,
  /** @type {Tool} */
  tool: 'select',
  brush: 12,
  scope: 'frame',
  method: '',
  /** @type {Edit | null} the shape that is being drawn, or whose fill has not come yet */
  draft: null,
  /** @type {Selection | null} */
  selection: null,
};

/** @typedef {keyof typeof state} Key */

/** @type {{keys: Key[], listener: () => void}[]} */
const watchers = [];

/** @param {Partial<typeof state>} changes */
export function update(changes) {
  const changed = /** @type {Key[]} */ (Object.keys(changes)).filter(key => changes[key] !== state[key]);
  Object.assign(state, changes);
  if (state.project) watchers.filter(({keys}) => keys.some(key => changed.includes(key))).forEach(({listener}) => listener());
}

/**
 * Calls a listener whenever one of these has changed while an input is open.
 * @param {Key[]} keys
 * @param {() => void} listener
 */
export function watch(keys, listener) {
  watchers.push({keys, listener});
}

export function project() {
  if (!state.project) throw new Error('no input is open');
  return state.project;
}

export const lastFrame = () => (state.status?.frames ?? 1) - 1;
