// The timeline: damage by kind as the search finds it, doubtful repairs, edits, the marked range and the frame in view.
import {$, DIM, clamp, drawBars, element, freshPen, timecode, typed} from '../page/common.js';
import {get} from './api.js';
import {goTo} from './navigation.js';
import {showError} from './notices.js';
import {ACTIONS} from './shapes.js';
import {lastFrame, project, state, watch} from './store.js';

const canvas = typed('timeline', HTMLCanvasElement);

/** The heights of the ruler, and of the rows for doubtful repairs and for edits. */
const RULER = 17, ROW = 6;
const FEWEST_FRAMES = 24;
const LABEL_SPACING = 110;

/** @type {{first: number, length: number} | null} the part that is shown, unless that is the whole film */
let zoomed = null;

/** @type {{first: number, length: number, searched: number[], doubtful: boolean[], lanes: Record<string, number[]>}} */
let found = {first: 0, length: 1, searched: [], doubtful: [], lanes: {}};
let fetched = '';
let isFetching = false;

const span = () => zoomed ?? {first: 0, length: lastFrame() + 1};

/** @param {number} frame */
const placeOf = frame => (frame - span().first) * canvas.clientWidth / span().length;

/** @param {MouseEvent} event */
const frameUnder = event => span().first + event.offsetX / canvas.clientWidth * span().length;

/** @param {CanvasRenderingContext2D} pen */
function drawFindings(pen) {
  const left = placeOf(found.first), step = (placeOf(found.first + found.length) - left) / found.searched.length;
  const height = canvas.clientHeight - RULER - 2 * ROW, kinds = Object.keys(found.lanes);
  found.searched.forEach((share, bin) => {
    pen.fillStyle = '#101010';
    if (share < 1) pen.fillRect(Math.floor(left + bin * step), RULER, Math.ceil(step) + 1, height + 2 * ROW);
  });
  pen.fillStyle = '#d8d8d8';
  found.doubtful.forEach((is, bin) => is && pen.fillRect(left + (bin + 0.5) * step - 1, RULER + 1, 2, ROW - 3));
  pen.globalAlpha = 0.7;
  kinds.forEach((kind, lane) => {
    pen.fillStyle = project().colours[kind];
    drawBars(pen, found.lanes[kind], {left, step, floor: RULER + ROW + (lane + 1) * height / kinds.length, height: height / kinds.length - 2});
  });
  pen.globalAlpha = 1;
}

/** @param {CanvasRenderingContext2D} pen */
function drawRuler(pen) {
  const second = Math.max(1, Math.round(project().rate)), {first, length} = span();
  const steps = [1, 2, 6, 12, ...[1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600].map(seconds => seconds * second)];
  const step = steps.find(each => each * canvas.clientWidth / length >= LABEL_SPACING) ?? length;
  pen.fillStyle = DIM;
  for (let frame = Math.ceil(first / step) * step; frame < first + length; frame += step) {
    pen.fillRect(placeOf(frame), 4, 1, RULER - 6);
    pen.fillText(timecode(frame, project().rate), placeOf(frame) + 4, 12);
  }
}

function draw() {
  const pen = freshPen(canvas), height = canvas.clientHeight;
  /** @type {(frames: number[], top: number, tall: number) => void} */
  const mark = ([first, last], top, tall) => pen.fillRect(placeOf(first), top, Math.max(2, placeOf(last + 1) - placeOf(first)), tall);
  drawFindings(pen);
  for (const {action, frames} of project().edits) {
    pen.fillStyle = ACTIONS[action].colour;
    if (frames) mark(frames, height - ROW + 2, ROW - 2);
  }
  pen.fillStyle = '#ffffff26';
  if (state.range) mark(state.range, 0, height);
  drawRuler(pen);
  pen.fillStyle = '#fff';
  pen.fillRect(placeOf(state.frame + 0.5) - 1, 0, 2, height);
}

async function fetchFindings() {
  const {first, length} = span(), bins = clamp(Math.floor(canvas.clientWidth / 2), 1, 4096);
  const wanted = String([first, length, bins, state.status?.searched, project().revision]);
  if (isFetching || wanted === fetched) return;
  isFetching = true;
  fetched = wanted;
  found = {...found, ...await get('timeline', {first, last: first + length - 1, bins}).catch(showError), first, length};
  isFetching = false;
  $('legend').replaceChildren();
  Object.keys(found.lanes).forEach(kind => element('span', $('legend'), kind).style.setProperty('--kind', project().colours[kind]));
  refresh();
}

function refresh() {
  const share = (state.status?.searched ?? 0) / (lastFrame() + 1);
  $('searched').textContent = share < 1 ? `${Math.floor(100 * share)}% searched` : '';
  draw();
  fetchFindings();
}

/**
 * @param {number} first
 * @param {number} length
 */
function showSpan(first, length) {
  zoomed = length > lastFrame() ? null : {first: clamp(Math.round(first), 0, lastFrame() + 1 - length), length};
  refresh();
}

export function setUpTimeline() {
  canvas.onpointerdown = event => {
    canvas.setPointerCapture(event.pointerId);
    goTo(Math.floor(frameUnder(event)));
  };
  canvas.onpointermove = event => {
    if (canvas.hasPointerCapture(event.pointerId)) goTo(clamp(Math.floor(frameUnder(event)), span().first, span().first + span().length - 1));
  };
  canvas.addEventListener('wheel', event => {
    event.preventDefault();
    const length = Math.max(FEWEST_FRAMES, Math.round(span().length * 2 ** (clamp(event.deltaY, -120, 120) / 200)));
    showSpan(frameUnder(event) - (event.offsetX - event.deltaX) / canvas.clientWidth * length, length);
  }, {passive: false});
  watch(['frame'], () => {
    const {first, length} = span();
    if (state.frame < first || state.frame >= first + length) showSpan(state.frame - length / 2, length);
  });
  watch(['project', 'status', 'frame', 'range'], refresh);
  new ResizeObserver(refresh).observe(canvas);
}
