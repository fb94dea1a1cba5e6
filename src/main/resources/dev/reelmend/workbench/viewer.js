// Draws the frame in view, before and after.
import {$, freshPen, penOf, typed} from '../page/common.js';
import {hasCorrections} from './frame-cache.js';
import {drawOverlay} from './overlay.js';
import {project, state, update, watch} from './store.js';
import {canvas, matrix, paneWidth, zoom} from './viewport.js';
/** @import {Message, Shown} from './types.js' */

const BLINK_MILLISECONDS = 450;

const before = document.createElement('canvas');
const after = document.createElement('canvas');
/** @type {Shown | null} what those two hold */
let composed = null;
let blinkShowsBefore = false;
let scheduled = false;

/**
 * @param {HTMLCanvasElement} target
 * @param {(Message | undefined)[]} layers the first of which is a whole frame
 */
function compose(target, layers) {
  const patches = layers.flatMap(layer => layer?.patches ?? []), {width, height} = patches[0].pixels;
  if (target.width !== width || target.height !== height) Object.assign(target, {width, height});
  const pen = penOf(target);
  patches.forEach(({x, y, pixels}) => pen.putImageData(pixels, x, y));
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Shown} shown
 * @param {{isBefore: boolean, pane: number, left: number, right: number}} part
 */
function drawPart(pen, shown, {isBefore, pane, left, right}) {
  const picture = isBefore ? before : after;
  pen.save();
  pen.beginPath();
  pen.rect(left, 0, right - left, canvas.clientHeight);
  pen.clip();
  pen.save();
  pen.setTransform(pen.getTransform().multiply(matrix(pane)));
  pen.imageSmoothingEnabled = zoom() * devicePixelRatio < (state.zoom ? 0.999 : 2) || shown.shrink > 1;
  pen.imageSmoothingQuality = 'medium';
  pen.drawImage(picture, 0, 0, picture.width * shown.shrink, picture.height * shown.shrink);
  drawOverlay(pen, shown);
  pen.restore();
  const label = isBefore || !shown.result ? 'Original' : hasCorrections() && !shown.corrected ? 'Repaired, before corrections' : 'Result';
  const width = pen.measureText(label).width + 16, x = isBefore ? left + 10 : right - 10 - width;
  pen.fillStyle = '#000b';
  pen.fillRect(x, 10, width, 20);
  pen.fillStyle = '#e4e4e4';
  pen.fillText(label, x + 8, 24);
  pen.restore();
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {number} x
 */
function drawDivider(pen, x) {
  pen.fillStyle = state.compare === 'wipe' ? '#fff' : '#383838';
  pen.fillRect(Math.round(x), 0, 1, canvas.clientHeight);
  if (state.compare === 'wipe') {
    pen.beginPath();
    pen.roundRect(Math.round(x) - 3, canvas.clientHeight / 2 - 18, 7, 36, 3);
    pen.fill();
  }
}

function draw() {
  scheduled = false;
  const pen = freshPen(canvas), shown = state.shown, right = canvas.clientWidth;
  $('zoom').textContent = `${Math.round(100 * zoom() * devicePixelRatio)}%`;
  if (!shown) return;
  if (shown.original !== composed?.original) compose(before, [shown.original]);
  if (shown.original !== composed?.original || shown.result !== composed.result) compose(after, [shown.original, shown.result]);
  composed = shown;
  if (state.compare === 'side' || (state.compare === 'wipe' && !state.showsOriginal)) {
    const divide = state.compare === 'side' ? paneWidth() : state.wipe * right;
    drawPart(pen, shown, {isBefore: true, pane: 0, left: 0, right: divide});
    drawPart(pen, shown, {isBefore: false, pane: state.compare === 'side' ? 1 : 0, left: divide, right});
    drawDivider(pen, divide);
  } else {
    drawPart(pen, shown, {isBefore: state.showsOriginal || (state.compare === 'blink' && blinkShowsBefore), pane: 0, left: 0, right});
  }
  showPixel(shown);
  const isUpToDate = shown.result && shown.frame === state.frame && shown.revision === project().revision && !state.waiting && !state.unsaved;
  canvas.ariaBusy = String(!isUpToDate);
  canvas.ariaLabel = `Frame ${shown.frame}`;
}

/**
 * Shows the place under the pointer, and the result's colour there.
 * @param {Shown} shown
 */
function showPixel(shown) {
  const x = Math.floor(state.pointer?.x ?? -1), y = Math.floor(state.pointer?.y ?? -1);
  const patch = shown.shrink > 1 ? undefined : [...shown.result?.patches ?? [], ...shown.original.patches]
    .find(each => x >= each.x && y >= each.y && x < each.x + each.pixels.width && y < each.y + each.pixels.height);
  const at = patch ? 4 * ((y - patch.y) * patch.pixels.width + x - patch.x) : 0;
  $('pixel').textContent = patch ? `${x}, ${y} · RGB ${patch.pixels.data.subarray(at, at + 3).join(' ')}` : '';
}

function redraw() {
  if (!scheduled) requestAnimationFrame(draw);
  scheduled = true;
}

export function setUpViewer() {
  watch(['project', 'shown', 'compare', 'wipe', 'showsOriginal', 'outlines', 'zoom', 'centre', 'pointer', 'tool', 'brush', 'draft',
    'selection', 'waiting', 'unsaved'], redraw);
  watch(['frame', 'unsaved', 'waiting'], () => {
    canvas.ariaBusy = 'true';
    $('badge').textContent = state.waiting;
  });
  const curve = typed('curve', HTMLSelectElement);
  curve.value = state.curve;
  curve.onchange = () => update({curve: curve.value});
  new ResizeObserver(redraw).observe(canvas);
  setInterval(() => {
    blinkShowsBefore = !blinkShowsBefore;
    if (state.compare === 'blink') redraw();
  }, BLINK_MILLISECONDS);
}
