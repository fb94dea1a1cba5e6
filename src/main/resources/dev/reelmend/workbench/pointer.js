// What the pointer does on the picture: select, pan, zoom, move the wipe, or draw.
import {clamp} from '../page/common.js';
import {startDrawing} from './drawing.js';
import {pick} from './shapes.js';
import {state, update, watch} from './store.js';
import {canvas, pan, placeOf, zoom, zoomBy} from './viewport.js';

/** @typedef {{move: (event: PointerEvent) => void, end?: (event: PointerEvent) => unknown}} Drag */

/** In pixels of the screen: how near counts as on something, and how far a click may slip. */
const NEAR = 7;
const SLIP = 4;

/** @type {Drag | null} */
let drag = null;

/** @param {PointerEvent} event */
const isOnWipe = event => state.compare === 'wipe' && state.tool === 'select' && Math.abs(event.offsetX - state.wipe * canvas.clientWidth) < NEAR;

/**
 * A press that does not move selects, even on the wipe.
 * @param {PointerEvent} start
 * @returns {Drag}
 */
function startLooking(start) {
  const movesWipe = start.button === 0 && isOnWipe(start);
  let last = start;
  return {
    move(event) {
      if (last === start && Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) < SLIP) return;
      if (movesWipe) update({wipe: clamp(event.offsetX / canvas.clientWidth, 0, 1)});
      else pan(event.clientX - last.clientX, event.clientY - last.clientY);
      last = event;
    },
    end() {
      if (last === start && start.button === 0) update({playing: false, selection: pick(placeOf(start), NEAR / zoom())});
    },
  };
}

/** Drops the shape that is being drawn. */
export function abandonDrag() {
  drag = null;
  update({draft: null});
}

export function setUpPointer() {
  canvas.onpointerdown = event => {
    const draws = event.button === 0 && state.tool !== 'select';
    if (drag) return;
    canvas.setPointerCapture(event.pointerId);
    drag = draws ? startDrawing(event) : startLooking(event);
  };
  canvas.onpointermove = event => {
    drag?.move(event);
    canvas.style.cursor = isOnWipe(event) ? 'ew-resize' : state.tool === 'select' ? '' : 'crosshair';
    update({pointer: placeOf(event)});
  };
  canvas.onpointerup = event => {
    drag?.end?.(event);
    drag = null;
  };
  canvas.onpointercancel = abandonDrag;
  canvas.onpointerleave = () => update({pointer: null});
  canvas.oncontextmenu = event => event.preventDefault();
  canvas.addEventListener('wheel', event => {
    event.preventDefault();
    zoomBy(2 ** (-clamp(event.deltaY, -120, 120) / (event.ctrlKey ? 80 : 300)), placeOf(event));
  }, {passive: false});
  watch(['tool', 'frame'], () => {
    if (drag && state.draft) abandonDrag();
  });
}
