// What the whole-frame corrections did, with plots of shift and brightness before and after.
import {$, DIM, element, freshPen, pair} from '../page/common.js';
import {GUTTER, data} from './data.js';

/** @type {Record<string, (amount: number) => string>} */
const AMOUNTS = {
  weave: amount => `frames moved by ${amount.toFixed(2)} pixels on average`,
  flicker: amount => `brightness changed by ${amount.toFixed(1)} levels on average`,
  grain: amount => `${amount.toFixed(1)} levels found`,
  fade: amount => `the weakest dye raised by ${Math.round(100 * amount)}%`,
};
const PLOTS = [
  {correction: 'weave', series: 'x', title: 'Shift across', unit: 'px a frame'},
  {correction: 'weave', series: 'y', title: 'Shift down', unit: 'px a frame'},
  {correction: 'flicker', series: 'brightness', title: 'Brightness', unit: 'levels'},
];

/**
 * A series holds the lowest and the highest value of each stretch of frames in turn.
 * @param {HTMLCanvasElement} canvas
 * @param {typeof PLOTS[number]} plot
 */
function drawPlot(canvas, plot) {
  const width = canvas.clientWidth, height = canvas.clientHeight;
  const pen = freshPen(canvas), before = data.plots[`${plot.series}Before`], after = data.plots[`${plot.series}After`];
  const low = Math.min(...before, ...after), high = Math.max(...before, ...after, low + 1);
  for (const {values, colour} of [{values: before, colour: '#8c8c8c'}, {values: after, colour: '#5cb8ff'}]) {
    pen.strokeStyle = colour;
    pen.beginPath();
    values.forEach((value, i) => pen.lineTo(GUTTER + (width - GUTTER) * (2 * (i >> 1) + 1) / values.length,
      height - 8 - (height - 16) * (value - low) / (high - low)));
    pen.stroke();
  }
  pen.fillStyle = DIM;
  [plot.title, `${low.toFixed(1)} to ${high.toFixed(1)}`, plot.unit].forEach((line, i) => pen.fillText(line, 10, 36 + 14 * i));
}

function showCorrections() {
  const made = Object.entries(data.run.corrections);
  $('corrections').hidden = !made.length && !data.run.crop.length;
  made.forEach(([name, amount]) => pair($('corrected'), name, AMOUNTS[name](amount)));
  if (data.run.crop.length) pair($('corrected'), 'crop', data.run.crop.join(','));
  for (const plot of PLOTS.filter(each => data.frames && each.correction in data.run.corrections)) {
    const canvas = element('canvas', $('plots'));
    canvas.setAttribute('role', 'img');
    canvas.setAttribute('aria-label', `${plot.title} before and after`);
    drawPlot(canvas, plot);
    addEventListener('resize', () => drawPlot(canvas, plot));
  }
}

showCorrections();
