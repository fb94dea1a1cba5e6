// Turns a drag with a drawing tool into an edit, a region or the crop.
import {clamp} from '../page/common.js';
import {post, tab} from './api.js';
import {project, state, update, watch} from './store.js';
import {change, scopeFrames} from './sync.js';
import {paneOf, placeOf, zoom} from './viewport.js';
/** @import {Edit} from './types.js' */

/** A line of this width has no gap at any slope. */
const BARRIER_WIDTH = 2;

/** @type {Edit | null} the draft that has been saved, and that stays in view until its fill comes */
let awaited = null;

/** @param {number[][]} points */
function boxBetween(points) {
  const [[x0, y0], [x1, y1]] = [points[0], points[points.length - 1]]
    .map(([x, y]) => [clamp(Math.round(x), 0, project().width), clamp(Math.round(y), 0, project().height)]);
  return [Math.min(x0, x1), Math.min(y0, y1), Math.abs(x1 - x0), Math.abs(y1 - y0)];
}

/**
 * @param {number[][]} points
 * @param {boolean} shift makes a stroke straight, and a protected area freehand
 * @returns {Edit}
 */
function shapeFor(points, shift) {
  const stroke = shift ? [points[0], points[points.length - 1]] : [...points];
  const filling = state.method ? {method: state.method} : {};
  switch (state.tool) {
    case 'brush': return {action: 'fill', stroke, width: state.brush, ...filling};
    case 'erase': return {action: 'erase', stroke, width: state.brush};
    case 'barrier': return {action: 'barrier', stroke, width: BARRIER_WIDTH};
    case 'lasso': return {action: 'fill', polygon: [...points], ...filling};
    case 'protect': return shift ? {action: 'protect', polygon: [...points]} : {action: 'protect', box: boxBetween(points)};
    default: return {action: 'fill', box: boxBetween(points), ...filling};
  }
}

/**
 * @param {Edit} draft
 * @param {boolean} shift adds a region to those there are
 */
async function save(draft, shift) {
  const isEmpty = draft.box ? !draft.box[2] || !draft.box[3] : draft.polygon && draft.polygon.length < 3;
  const {action, ...shape} = draft;
  const saved = !isEmpty && await (state.tool === 'crop' ? change('tune', {crop: String(draft.box)})
    : state.tool === 'region' ? change('tune', {regions: [...shift ? project().regions : [], draft.box].map(String)})
      : change('edit', {edit: {action, ...scopeFrames(), ...shape}}));
  if (saved && state.waiting) awaited = draft;
  else if (state.draft === draft) update({draft: null});
}

/**
 * @param {PointerEvent} start
 * @returns {import('./pointer.js').Drag}
 */
export function startDrawing(start) {
  const pane = paneOf(start);
  /** @type {number[][]} */
  const points = [];
  /** @param {PointerEvent} event */
  const move = event => {
    const {x, y} = placeOf(event, pane), last = points[points.length - 1];
    if (!last || Math.hypot(x - last[0], y - last[1]) * zoom() >= 1.5) points.push([x, y].map(value => Math.round(10 * value) / 10));
    update({draft: shapeFor(points, event.shiftKey)});
  };
  update({playing: false, selection: null});
  move(start);
  // The stroke itself reports any fault, so none is shown here.
  if (!state.waiting) post('prepare', {frame: state.frame, tab}).catch(() => {});
  return {move, end: event => state.draft && save(state.draft, event.shiftKey)};
}

export function setUpDrawing() {
  watch(['waiting', 'frame'], () => {
    if (state.draft === awaited) update({draft: null});
  });
}
