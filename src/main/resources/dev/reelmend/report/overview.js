'use strict';
// The summary, the timeline and the sample frames. Whatever comes from the data goes into the page as text.
const $ = id => document.getElementById(id);
const data = JSON.parse($('data').textContent);
const kinds = Object.keys(data.colours).filter(kind => data.totals[kind]);
const count = number => number.toLocaleString('en');

function element(tag, parent, text = '') {
  const made = parent.appendChild(document.createElement(tag));
  made.textContent = text;
  return made;
}

function pair(list, name, value) {
  const row = element('div', list);
  element('dt', row, name);
  element('dd', row, value);
  return row;
}

// Timecode from the input's first frame, without dropped frames.
function timecode(frame) {
  const rate = Math.max(1, Math.round(data.rate));
  const seconds = Math.floor(frame / rate);
  return [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60, frame % rate]
    .map(part => String(part).padStart(2, '0')).join(':');
}

function showSummary() {
  $('name').textContent = data.input.split(/[\\/]/).filter(Boolean).pop();
  document.title = `${$('name').textContent} · Reelmend`;
  const resumed = data.run.resumedFrames ? ` · ${count(data.run.resumedFrames)} frames of an earlier run are left out` : '';
  const range = data.frames ? `frames ${data.first} to ${data.first + data.frames - 1}` : 'no frames';
  $('format').textContent = `${data.width}×${data.height} ${data.pixelFormat} · ${+data.rate.toFixed(3)} fps · ${range}${resumed}`;
  pair($('figures'), 'Length', timecode(data.frames));
  pair($('figures'), 'Cuts', count(data.timeline.cuts.length + data.timeline.cutsLeftOut));
  pair($('figures'), 'Pixels changed', `${(100 * data.run.changedShare).toFixed(3)}%`);
  for (const kind of kinds) {
    pair($('figures'), kind[0].toUpperCase() + kind.slice(1), count(data.totals[kind])).style.setProperty('--kind', data.colours[kind]);
  }
  Object.entries(data.run.files).forEach(([role, name]) => pair($('files'), role, name));
  for (const [key, value] of Object.entries(data.run.settings)) {
    pair($('settings'), key, value).classList.toggle('changed', value !== data.run.usual[key]);
  }
  if (data.timeline.cutsLeftOut) $('readout').textContent += ` The last ${count(data.timeline.cutsLeftOut)} cuts are left out.`;
}

const LANE = 46, RULER = 22, GUTTER = 84;
let sampleShown = null;

function perFrame(kind, bin) {
  const length = data.timeline.binLength;
  return data.timeline.lanes[kind][bin] / Math.min(length, data.frames - bin * length);
}

function drawTimeline() {
  const canvas = $('timeline'), lanes = LANE * Math.max(1, kinds.length), width = canvas.clientWidth;
  canvas.style.height = `${lanes + RULER}px`;
  canvas.width = width * devicePixelRatio;
  canvas.height = (lanes + RULER) * devicePixelRatio;
  const pen = canvas.getContext('2d'), scale = (width - GUTTER) / Math.max(1, data.frames);
  const place = frame => GUTTER + (frame - data.first) * scale;
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = '11px system-ui, sans-serif';
  // The cuts of a feature would bury the lanes, so there they are only ticks.
  const crowded = data.timeline.cuts.length > width / 12;
  pen.fillStyle = '#8c8c8c';
  data.timeline.cuts.forEach(cut => pen.fillRect(place(cut), crowded ? lanes : 0, 1, crowded ? 5 : lanes + 5));
  kinds.forEach((kind, lane) => {
    const values = data.timeline.lanes[kind].map((_, bin) => perFrame(kind, bin));
    const most = Math.max(...values), step = data.timeline.binLength * scale, floor = LANE * (lane + 1);
    pen.fillStyle = data.colours[kind];
    pen.fillText(kind, 10, floor - 24);
    values.forEach((value, bin) => pen.fillRect(GUTTER + bin * step, floor, step > 4 ? step - 1 : step, -(LANE - 8) * value / most));
    pen.fillStyle = '#a0a0a0';
    pen.fillText(`up to ${+most.toPrecision(2)}`, 10, floor - 10);
  });
  pen.fillStyle = '#a0a0a0';
  for (let x = GUTTER; x < width - 70; x += 150) pen.fillText(timecode(data.first + Math.floor((x - GUTTER) / scale)), x, lanes + 16);
  if (sampleShown) {
    pen.fillStyle = '#fff';
    pen.fillRect(place(sampleShown.frame + 0.5) - 1, 0, 2, lanes + 4);
  }
}

function frameUnder(event) {
  const share = (event.offsetX - GUTTER) / ($('timeline').clientWidth - GUTTER);
  return Math.max(0, Math.min(data.frames - 1, Math.floor(share * data.frames)));
}

function showSample(sample) {
  sampleShown = sample;
  $('before').src = sample.before;
  $('after').src = sample.after;
  $('shown').textContent = `Frame ${sample.frame} · ${timecode(sample.frame)} · ${count(sample.changed)} pixels changed`;
  data.samples.forEach((each, i) => $('samples').children[i].setAttribute('aria-pressed', each === sample));
  drawTimeline();
}

function setUpViewer() {
  $('wipe').style.setProperty('--shape', data.width * data.aspect / data.height);
  $('slider').oninput = () => $('wipe').style.setProperty('--at', `${$('slider').value}%`);
  for (const sample of data.samples) {
    const button = element('button', $('samples'));
    Object.assign(element('img', button), {src: sample.before, alt: 'Frame'});
    button.append(sample.frame);
    button.onclick = () => showSample(sample);
  }
  $('timeline').onmousemove = event => {
    const offset = frameUnder(event), bin = Math.floor(offset / data.timeline.binLength);
    $('readout').textContent = [`Frame ${data.first + offset}`, timecode(data.first + offset),
      ...kinds.map(kind => `${kind} ${+perFrame(kind, bin).toFixed(1)}`)].join(' · ');
  };
  $('timeline').onclick = event => {
    const away = sample => Math.abs(sample.frame - data.first - frameUnder(event));
    showSample(data.samples.reduce((best, sample) => away(sample) < away(best) ? sample : best));
  };
  addEventListener('resize', drawTimeline);
  showSample(data.samples.reduce((best, sample) => sample.changed > best.changed ? sample : best));
}

showSummary();
if (data.samples.length) setUpViewer(); else $('viewer').hidden = true;
