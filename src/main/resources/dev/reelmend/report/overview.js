// The summary, the timeline and the sample frames.
import {$, DIM, capitalised, clamp, count, drawBars, element, freshPen, pair, timecode, typed} from '../page/common.js';
import {GUTTER, data, kinds} from './data.js';
/** @import {Sample} from './data.js' */

/** @param {number} frame */
const time = frame => timecode(frame, data.rate);

function showSummary() {
  $('name').textContent = data.input.split(/[\\/]/).filter(Boolean).pop() ?? '';
  document.title = `${$('name').textContent} · Reelmend`;
  const resumed = data.run.resumedFrames ? ` · ${count(data.run.resumedFrames)} frames of an earlier run are left out` : '';
  const range = data.frames ? `frames ${data.first} to ${data.first + data.frames - 1}` : 'no frames';
  $('format').textContent = `${data.width}×${data.height} ${data.pixelFormat} · ${+data.rate.toFixed(3)} fps · ${range}${resumed}`;
  pair($('figures'), 'Length', time(data.frames));
  pair($('figures'), 'Cuts', count(data.timeline.cuts.length + data.timeline.cutsLeftOut));
  pair($('figures'), 'Pixels changed', `${(100 * data.run.changedShare).toFixed(3)}%`);
  for (const kind of kinds) {
    pair($('figures'), capitalised(kind), count(data.totals[kind])).style.setProperty('--kind', data.colours[kind]);
  }
  Object.entries(data.run.files).forEach(([role, name]) => pair($('files'), role, name));
  for (const [key, value] of Object.entries(data.run.settings)) {
    pair($('settings'), key, value).classList.toggle('changed', value !== data.run.usual[key]);
  }
  if (data.timeline.cutsLeftOut) $('readout').textContent += ` The last ${count(data.timeline.cutsLeftOut)} cuts are left out.`;
}

const LANE = 46, RULER = 22;
/** @type {Sample | null} */
let sampleShown = null;

/**
 * @param {string} kind
 * @param {number} bin
 */
function perFrame(kind, bin) {
  const length = data.timeline.binLength;
  return data.timeline.lanes[kind][bin] / Math.min(length, data.frames - bin * length);
}

function drawTimeline() {
  const canvas = typed('timeline', HTMLCanvasElement), lanes = LANE * Math.max(1, kinds.length), width = canvas.clientWidth;
  canvas.style.height = `${lanes + RULER}px`;
  const pen = freshPen(canvas), scale = (width - GUTTER) / Math.max(1, data.frames);
  /** @param {number} frame */
  const place = frame => GUTTER + (frame - data.first) * scale;
  // The cuts of a feature would bury the lanes, so there they are only ticks.
  const crowded = data.timeline.cuts.length > width / 12;
  pen.fillStyle = '#8c8c8c';
  data.timeline.cuts.forEach(cut => pen.fillRect(place(cut), crowded ? lanes : 0, 1, crowded ? 5 : lanes + 5));
  kinds.forEach((kind, lane) => {
    const values = data.timeline.lanes[kind].map((_, bin) => perFrame(kind, bin));
    const most = Math.max(...values), step = data.timeline.binLength * scale, floor = LANE * (lane + 1);
    pen.fillStyle = data.colours[kind];
    pen.fillText(kind, 10, floor - 24);
    drawBars(pen, values, {left: GUTTER, step, floor, height: LANE - 8});
    pen.fillStyle = DIM;
    pen.fillText(`up to ${+most.toPrecision(2)}`, 10, floor - 10);
  });
  pen.fillStyle = DIM;
  for (let x = GUTTER; x < width - 70; x += 150) pen.fillText(time(data.first + Math.floor((x - GUTTER) / scale)), x, lanes + 16);
  if (sampleShown) {
    pen.fillStyle = '#fff';
    pen.fillRect(place(sampleShown.frame + 0.5) - 1, 0, 2, lanes + 4);
  }
}

/** @param {MouseEvent} event */
function frameUnder(event) {
  const share = (event.offsetX - GUTTER) / ($('timeline').clientWidth - GUTTER);
  return clamp(Math.floor(share * data.frames), 0, data.frames - 1);
}

/** @param {Sample} sample */
function showSample(sample) {
  sampleShown = sample;
  typed('before', HTMLImageElement).src = sample.before;
  typed('after', HTMLImageElement).src = sample.after;
  $('shown').textContent = `Frame ${sample.frame} · ${time(sample.frame)} · ${count(sample.changed)} pixels changed`;
  data.samples.forEach((each, i) => $('samples').children[i].setAttribute('aria-pressed', String(each === sample)));
  drawTimeline();
}

function setUpViewer() {
  $('wipe').style.setProperty('--shape', String(data.width * data.aspect / data.height));
  $('slider').oninput = () => $('wipe').style.setProperty('--at', `${typed('slider', HTMLInputElement).value}%`);
  for (const sample of data.samples) {
    const button = element('button', $('samples'));
    Object.assign(element('img', button), {src: sample.before, alt: 'Frame'});
    button.append(String(sample.frame));
    button.onclick = () => showSample(sample);
  }
  $('timeline').onmousemove = event => {
    const offset = frameUnder(event), bin = Math.floor(offset / data.timeline.binLength);
    $('readout').textContent = [`Frame ${data.first + offset}`, time(data.first + offset),
      ...kinds.map(kind => `${kind} ${+perFrame(kind, bin).toFixed(1)}`)].join(' · ');
  };
  $('timeline').onclick = event => {
    /** @param {Sample} sample */
    const away = sample => Math.abs(sample.frame - data.first - frameUnder(event));
    showSample(data.samples.reduce((best, sample) => away(sample) < away(best) ? sample : best));
  };
  addEventListener('resize', drawTimeline);
  showSample(data.samples.reduce((best, sample) => sample.changed > best.changed ? sample : best));
}

showSummary();
if (data.samples.length) setUpViewer();
else $('viewer').hidden = true;
