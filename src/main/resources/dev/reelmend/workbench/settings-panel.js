// The preset, the settings that are worth tuning by eye, the regions and the crop.
import {$, capitalised, element} from '../page/common.js';
import {addChoices, button, dim, field, rebuild} from './controls.js';
import {project, state, update, watch} from './store.js';
import {change} from './sync.js';

const panel = $('settings');

/** Each slider shows while its list of names has one of those that it tunes. */
const SLIDERS = [
  {list: 'detect', tunes: ['dust'], key: 'dust.sensitivity', label: 'Dust'},
  {list: 'detect', tunes: ['scratches'], key: 'scratches.sensitivity', label: 'Scratches'},
  {list: 'detect', tunes: ['subtitles', 'burn-ins'], key: 'subtitles.sensitivity', label: 'Text'},
  {list: 'correct', tunes: ['grain'], key: 'grain.strength', label: 'Grain'},
  {list: 'correct', tunes: ['fade'], key: 'fade.strength', label: 'Fade'},
];

/** How long a slider must rest before its value is tried. */
const REST_MILLISECONDS = 300;

let resting = 0;
let isDragging = false;

/**
 * Corrections show only with the selection tool, so changing one picks that.
 * @param {string} key
 * @param {string} value
 */
function set(key, value) {
  if (/^(correct|grain|fade)/.test(key)) update({tool: 'select'});
  change('tune', {settings: {[key]: value}});
}

/**
 * @param {string} list the key of a setting that holds names
 * @param {string[]} names
 */
function addChecks(list, names) {
  const row = Object.assign(element('div', panel), {className: 'checks'}), chosen = project().settings[list].split(',');
  const boxes = names.map(name => {
    const label = element('label', row), box = Object.assign(element('input', label), {type: 'checkbox', value: name, checked: chosen.includes(name)});
    label.append(capitalised(name));
    return box;
  });
  row.onchange = () => set(list, boxes.filter(box => box.checked).map(box => box.value).join(',') || 'none');
  SLIDERS.filter(slider => slider.list === list && slider.tunes.some(name => chosen.includes(name))).forEach(addSlider);
}

/** @param {{key: string, label: string}} slider */
function addSlider({key, label}) {
  const row = field(panel, label), {help, range} = project().reference[key], [min, max] = range.split(' to ');
  const input = Object.assign(element('input', row), {type: 'range', name: key, min, max, step: '0.05'});
  const output = element('output', row, project().settings[key]);
  input.value = project().settings[key];
  row.title = help;
  input.oninput = () => {
    output.textContent = input.value;
    clearTimeout(resting);
    resting = setTimeout(() => {
      resting = 0;
      set(key, input.value);
    }, REST_MILLISECONDS);
  };
}

function addAreas() {
  const {regions, crop} = project();
  const row = (/** @type {string} */ label, /** @type {string} */ text) => {
    const made = Object.assign(element('div', panel, label), {className: 'field'});
    dim(made, text);
    return made;
  };
  const regionRow = row('Region', regions.length > 1 ? `${regions.length} boxes` : String(regions[0] ?? 'the whole frame'));
  if (regions.length) button(regionRow, 'Clear', () => change('tune', {regions: []}));
  const cropRow = row('Crop', String(crop) || 'none');
  if (crop.length) button(cropRow, 'Clear', () => change('tune', {crop: ''}));
  button(cropRow, 'Find', () => change('tune', {crop: 'auto'})).title = 'Find the film frame inside its borders';
}

function build() {
  const {presets, preset, changed, methods, settings, detectors, corrections} = project();
  const choice = addChoices(element('select', field(panel, 'Preset')), presets, changed.length ? `${preset}, changed` : undefined);
  Object.assign(choice, {id: 'preset', value: changed.length ? '' : preset, title: changed.join(', ')});
  choice.onchange = () => choice.value && change('tune', {preset: choice.value});
  const method = addChoices(element('select', field(panel, 'Method')), methods);
  Object.assign(method, {value: settings.method, onchange: () => set('method', method.value)});
  element('h3', panel, 'Detectors and sensitivity');
  addChecks('detect', detectors);
  element('h3', panel, 'Corrections and strength');
  addChecks('correct', corrections);
  addAreas();
}

export function setUpSettingsPanel() {
  panel.onpointerdown = event => isDragging = event.target instanceof HTMLInputElement && event.target.type === 'range';
  addEventListener('pointerup', () => isDragging = false);
  watch(['project', 'unsaved'], () => {
    if (!isDragging && !resting && !state.unsaved) rebuild(panel, build);
  });
}
