// The panel for the selected repair or edit.
import {$, capitalised, count, element, framesText} from '../page/common.js';
import {addChoices, button, dim, field, rebuild} from './controls.js';
import {decide, isRejected, rejectOrDelete} from './decisions.js';
import {ACTIONS, decisionOn, selectedRepair} from './shapes.js';
import {project, state, watch} from './store.js';
import {change} from './sync.js';
/** @import {Repair} from './types.js' */

const panel = $('selection');
let built = '';

/**
 * @param {string} value
 * @param {string} nothing
 * @param {(method: string) => unknown} choose
 */
function addMethod(value, nothing, choose) {
  const select = addChoices(element('select', field(panel, 'Fill by')), project().methods, nothing);
  Object.assign(select, {id: 'method', value, onchange: () => choose(select.value)});
}

/**
 * The frames of an edit may be typed as numbers, times or timecodes.
 * @param {number} index
 */
function addFramesAndNote(index) {
  const edit = project().edits[index];
  const frames = Object.assign(element('input', field(panel, 'Frames')), {
    id: 'frames', type: 'text', placeholder: 'all', value: [...new Set(edit.frames)].join('-'),
    title: 'One frame, or the first and the last, as in 120-144. Leave it empty for all.',
  });
  frames.onchange = () => change('edit', {index, edit: {...edit, frames: frames.value.trim() ? frames.value.split(/[-–]/) : undefined}});
  const note = Object.assign(element('input', field(panel, 'Note')), {id: 'note', type: 'text', maxLength: 2000, value: edit.note ?? ''});
  note.onchange = () => change('edit', {index, edit: {...edit, note: note.value || undefined}});
}

/** @param {string} label */
function addAction(label) {
  const action = button(Object.assign(element('div', panel), {className: 'actions'}), `${label} `, rejectOrDelete);
  action.id = 'reject';
  element('kbd', action, 'X');
}

/** @param {Repair} repair */
function showRepair(repair) {
  const index = decisionOn(repair), rejected = isRejected(repair);
  panel.style.setProperty('--kind', rejected ? ACTIONS.reject.colour : project().colours[repair.kind]);
  element('h2', panel, capitalised(repair.kind) + (rejected ? ', rejected' : ''));
  dim(panel, `at ${repair.box[0]}, ${repair.box[1]} · ${count(repair.area)} px · score ${repair.confidence.toFixed(2)}`, 'p');
  addMethod(project().edits[index]?.method ?? '', 'as found', method => decide(repair, method ? {action: 'refill', method} : undefined));
  if (index >= 0) addFramesAndNote(index);
  addAction(rejected ? 'Accept' : 'Reject');
}

/** @param {number} index */
function showEdit(index) {
  const edit = project().edits[index];
  panel.style.setProperty('--kind', ACTIONS[edit.action].colour);
  element('h2', panel, `${ACTIONS[edit.action].label} ${edit.kind ?? ''}`);
  dim(panel, edit.frames ? framesText(edit.frames) : 'all frames', 'p');
  if (edit.action === 'fill' || edit.action === 'refill') {
    addMethod(edit.method ?? '', 'the settings', method => change('edit', {index, edit: {...edit, method: method || undefined}}));
  }
  addFramesAndNote(index);
  addAction('Delete');
}

function show() {
  const repair = selectedRepair(), index = state.selection && 'edit' in state.selection ? state.selection.edit : -1;
  // It is left alone while nothing in it changes, since the user may be typing there.
  const content = JSON.stringify(repair ? [state.frame, repair, project().edits[decisionOn(repair)]] : [index, project().edits[index]]);
  if (content === built || (repair && state.shown?.revision !== project().revision)) return;
  built = content;
  panel.hidden = !repair && !project().edits[index];
  rebuild(panel, () => {
    if (repair) showRepair(repair);
    else if (!panel.hidden) showEdit(index);
  });
  panel.scrollIntoView({block: 'nearest'});
}

export function setUpSelectionPanel() {
  watch(['selection', 'shown', 'project'], show);
}
