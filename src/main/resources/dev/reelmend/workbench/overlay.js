// Draws what lies over the picture: outlines of repairs, edits, regions, the crop, and the shape under the pointer.
import {ACTIONS, decisionOn, editsAt, outlineOf, pathOf, selectedEdit, selectedRepair} from './shapes.js';
import {project, state} from './store.js';
import {zoom} from './viewport.js';
/** @import {Box, Edit, Repair, Shown} from './types.js' */

/** A repair that is smaller on the screen than this gets a ring, so that it can be seen and hit. */
const SMALL = 7;
const REGION_COLOUR = '#e4e4e4';

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Path2D} path
 * @param {string} colour
 * @param {{width?: number, dashed?: boolean}} [style] in pixels of the screen
 */
function trace(pen, path, colour, {width = 1, dashed = false} = {}) {
  pen.strokeStyle = colour;
  pen.lineWidth = width / zoom();
  pen.setLineDash(dashed ? [5 / zoom(), 4 / zoom()] : []);
  pen.stroke(path);
  pen.setLineDash([]);
}

/**
 * @param {number} x
 * @param {number} y
 * @param {number} radius
 */
function circle(x, y, radius) {
  const path = new Path2D();
  path.arc(x, y, radius, 0, 2 * Math.PI);
  return path;
}

/**
 * @param {Box} box
 * @param {number} by
 */
const grown = ([x, y, width, height], by) => pathOf({box: [x - by, y - by, width + 2 * by, height + 2 * by]});

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Repair} repair
 */
function drawRepair(pen, repair) {
  const [x, y, width, height] = repair.box, rejected = decisionOn(repair)?.action === 'reject';
  const colour = rejected ? ACTIONS.reject.colour : project().colours[repair.kind];
  if (rejected) trace(pen, grown(repair.box, 3 / zoom()), colour, {dashed: true});
  else if (Math.max(width, height) * zoom() < SMALL) trace(pen, circle(x + width / 2, y + height / 2, SMALL / zoom()), colour);
  else trace(pen, outlineOf(repair), colour);
}

/**
 * Covers an edit's shape with a translucent colour.
 * @param {CanvasRenderingContext2D} pen
 * @param {Edit} edit
 * @param {string} colour
 */
function tint(pen, edit, colour) {
  if (edit.stroke) {
    trace(pen, pathOf(edit), colour, {width: Math.max(2, (edit.width ?? 1) * zoom())});
  } else {
    pen.fillStyle = colour;
    pen.fill(pathOf(edit));
  }
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Shown} shown
 */
function drawOutlines(pen, shown) {
  shown.result?.repairs.forEach(repair => drawRepair(pen, repair));
  if (shown.result?.painted) trace(pen, outlineOf(shown.result.painted), ACTIONS.fill.colour);
  for (const edit of editsAt(shown.frame)) {
    if (edit.action === 'barrier') trace(pen, pathOf(edit), ACTIONS.barrier.colour, {width: 1.5});
    if (edit.action === 'protect') trace(pen, pathOf(edit), ACTIONS.protect.colour, {dashed: true});
  }
  project().regions.forEach(box => trace(pen, pathOf({box}), REGION_COLOUR, {dashed: true}));
}

/**
 * @param {CanvasRenderingContext2D} pen set to the frame's pixels
 * @param {Shown} shown
 */
export function drawOverlay(pen, shown) {
  const {crop, width, height} = project();
  pen.lineCap = pen.lineJoin = 'round';
  if (crop.length) {
    const outside = pathOf({box: [0, 0, width, height]});
    outside.addPath(pathOf({box: crop}));
    pen.fillStyle = shown.corrected ? '#0b0b0be0' : '#0b0b0b90';
    pen.fill(outside, 'evenodd');
  }
  if (state.outlines) drawOutlines(pen, shown);
  const repair = selectedRepair();
  if (repair) trace(pen, repair.kind === 'scratch' ? outlineOf(repair) : grown(repair.box, (SMALL + 3) / zoom()), '#fff', {width: 1.5});
  const edit = selectedEdit();
  if (edit && editsAt(shown.frame).includes(edit) && state.outlines) tint(pen, edit, '#ffffff40');
  if (state.draft) {
    const colour = state.tool === 'region' || state.tool === 'crop' ? REGION_COLOUR : ACTIONS[state.draft.action].colour;
    tint(pen, state.draft, `${colour}${state.draft.stroke ? 'a0' : '40'}`);
    if (!state.draft.stroke) trace(pen, pathOf(state.draft), colour);
  }
  if (state.pointer && (state.tool === 'brush' || state.tool === 'erase')) {
    const tip = circle(state.pointer.x, state.pointer.y, state.brush / 2);
    trace(pen, tip, '#000', {width: 3});
    trace(pen, tip, '#fff');
  }
}
