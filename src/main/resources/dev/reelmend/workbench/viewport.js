// Where the frame lies in the view: zoom, pan, the turn that the file asks for, and the shape of its pixels.
import {clamp, typed} from '../page/common.js';
import {project, state, update} from './store.js';
/** @import {Box} from './types.js' */

export const canvas = typed('view', HTMLCanvasElement);

const MARGIN = 10;
const LARGEST_ZOOM = 64;

/** The first four terms of the matrix for each of EXIF's orientations. */
const TURNS = [[1, 0, 0, 1], [-1, 0, 0, 1], [-1, 0, 0, -1], [1, 0, 0, -1], [0, 1, 1, 0], [0, 1, -1, 0], [0, -1, -1, 0], [0, -1, 1, 0]];

const upright = () => new DOMMatrix([...TURNS[project().orientation - 1], 0, 0]).scale(project().aspect, 1);

export const paneWidth = () => canvas.clientWidth / (state.compare === 'side' ? 2 : 1);

function fitting() {
  const size = upright().transformPoint({x: project().width, y: project().height});
  return Math.max(0.01, Math.min((paneWidth() - 2 * MARGIN) / Math.abs(size.x), (canvas.clientHeight - 2 * MARGIN) / Math.abs(size.y)));
}

export const zoom = () => state.zoom || fitting();

const centre = () => state.zoom ? state.centre : new DOMPoint(project().width / 2, project().height / 2);

/**
 * From the frame's pixels to the view's.
 * @param {number} pane 1 for the right of two
 */
export function matrix(pane) {
  const result = new DOMMatrix().translate((pane + 0.5) * paneWidth(), canvas.clientHeight / 2).scale(zoom())
    .multiply(upright()).translate(-centre().x, -centre().y);
  // The frame begins on a pixel of the screen, so that its own are not blurred at actual size.
  [result.e, result.f] = [result.e, result.f].map(value => Math.round(value * devicePixelRatio) / devicePixelRatio);
  return result;
}

/**
 * The place in the frame under a pointer.
 * @param {MouseEvent} event
 * @param {number} [pane] by default the one that it is over
 */
export function placeOf(event, pane = paneOf(event)) {
  const {left, top} = canvas.getBoundingClientRect();
  return matrix(pane).inverse().transformPoint({x: event.clientX - left, y: event.clientY - top});
}

/** @param {MouseEvent} event */
export const paneOf = event => state.compare === 'side' && event.offsetX > paneWidth() ? 1 : 0;

/**
 * @param {number} scale
 * @param {number} x
 * @param {number} y
 */
function lookAt(scale, x, y) {
  update({zoom: scale, centre: new DOMPoint(clamp(x, 0, project().width), clamp(y, 0, project().height))});
}

/**
 * @param {number} factor
 * @param {DOMPoint} [fixed] the place that stays where it is
 */
export function zoomBy(factor, fixed = centre()) {
  const scale = clamp(zoom() * factor, Math.min(fitting(), 1 / devicePixelRatio), LARGEST_ZOOM), kept = zoom() / scale;
  if (scale === fitting()) update({zoom: 0});
  else lookAt(scale, fixed.x + (centre().x - fixed.x) * kept, fixed.y + (centre().y - fixed.y) * kept);
}

export const zoomToPixels = () => zoomBy(1 / devicePixelRatio / zoom(), state.pointer ?? centre());

/**
 * Moves the picture by so many of the view's pixels.
 * @param {number} x
 * @param {number} y
 */
export function pan(x, y) {
  const shift = upright().inverse().transformPoint({x: x / zoom(), y: y / zoom()});
  if (state.zoom) lookAt(state.zoom, centre().x - shift.x, centre().y - shift.y);
}

/**
 * Centres a box, and enlarges it if it is small.
 * @param {Box} box
 */
export function reveal([x, y, width, height]) {
  const scale = Math.min(4, canvas.clientHeight / 3 / Math.max(width, height));
  if (scale > fitting()) lookAt(scale, x + width / 2, y + height / 2);
  else update({zoom: 0});
}
