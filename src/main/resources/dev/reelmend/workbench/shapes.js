// The geometry of edits and repairs: their paths, and what lies under the pointer.
import {penOf} from '../page/common.js';
import {project, state} from './store.js';
/** @import {Edit, Outlined, Repair, Selection} from './types.js' */

/** @type {Record<Edit['action'], {label: string, colour: string}>} */
export const ACTIONS = {
  fill: {label: 'Fill', colour: '#5ee08a'},
  erase: {label: 'Erase', colour: '#c8c8c8'},
  barrier: {label: 'Barrier', colour: '#ffe14d'},
  protect: {label: 'Protect', colour: '#7fa8ff'},
  reject: {label: 'Reject', colour: '#ff6b6b'},
  refill: {label: 'Refill', colour: '#5ee08a'},
};

const tester = penOf(document.createElement('canvas'));

/** @type {WeakMap<Outlined, Path2D>} */
const outlines = new WeakMap();

/** @param {Outlined} shape */
export function outlineOf(shape) {
  let path = outlines.get(shape);
  if (!path) {
    path = new Path2D();
    path.addPath(new Path2D(shape.outline), {e: shape.box[0], f: shape.box[1]});
    outlines.set(shape, path);
  }
  return path;
}

/** @param {Pick<Edit, 'box' | 'polygon' | 'stroke'>} shape */
export function pathOf({box, polygon, stroke}) {
  const path = new Path2D(), points = polygon ?? stroke;
  if (points) {
    // The nudge gives a single point a length, without which it would not be drawn.
    path.moveTo(points[0][0] - 0.01, points[0][1]);
    points.forEach(([x, y]) => path.lineTo(x, y));
    if (polygon) path.closePath();
  } else if (box) {
    path.rect(box[0], box[1], box[2], box[3]);
  }
  return path;
}

/**
 * The edits that hold for a frame.
 * @param {number} frame
 */
export const editsAt = frame => project().edits.filter(({frames}) => !frames || (frames[0] <= frame && frame <= frames[1]));

/** The repairs of the frame in view, once they are known. */
export const shownRepairs = () => state.shown?.frame === state.frame ? state.shown.result?.repairs ?? [] : [];

/**
 * The edit that rejects or refills a repair in view. One that was just made is known by its box, before the frame has come again.
 * @param {Repair} repair
 */
export const decisionOn = repair => editsAt(state.frame).reverse()
  .find(edit => edit.id === repair.edit || (edit.kind === repair.kind && String(edit.box) === String(repair.box)));

export function selectedEdit() {
  const selection = state.selection;
  return selection && 'edit' in selection ? project().edits.find(edit => edit.id === selection.edit) : undefined;
}

export function selectedRepair() {
  const selection = state.selection;
  return selection && 'kind' in selection
    ? shownRepairs().find(repair => repair.kind === selection.kind && String(repair.box) === String(selection.box)) : undefined;
}

/**
 * The latest drawn edit at a place, or else the smallest repair. A protected area is taken last, since it may be large.
 * @param {DOMPoint} place
 * @param {number} slack how far the pointer may miss
 * @returns {Selection | null}
 */
export function pick({x, y}, slack) {
  tester.lineCap = 'round';
  /** @type {(path: Path2D, width: number) => boolean} */
  const isNear = (path, width) => {
    tester.lineWidth = width + 2 * slack;
    return tester.isPointInStroke(path, x, y);
  };
  const drawn = editsAt(state.frame).reverse().filter(edit => {
    const path = pathOf(edit);
    return !edit.kind && (isNear(path, edit.width ?? 0) || (!edit.stroke && tester.isPointInPath(path, x, y)));
  });
  const mending = drawn.find(edit => edit.action !== 'protect');
  if (mending) return {edit: mending.id};
  const repair = shownRepairs()
    .filter(each => isNear(outlineOf(each), 0) || (each.kind !== 'scratch' && tester.isPointInPath(pathOf(each), x, y)))
    .sort((a, b) => a.area - b.area)[0];
  return repair ? {kind: repair.kind, box: repair.box} : drawn.length ? {edit: drawn[0].id} : null;
}
