// The panel for the selected repair or edit.
import {$, capitalised, count, element, framesText} from '../page/common.js';
import {get} from './api.js';
import {addChoices, button, dim, field, rebuild} from './controls.js';
import {decide, isRejected, rejectOrDelete} from './decisions.js';
import {ACTIONS, decisionOn, selectedEdit, selectedRepair} from './shapes.js';
import {project, state, watch} from './store.js';
import {change} from './sync.js';
/** @import {Edit, Repair} from './types.js' */

const panel = $('selection');
let built = {subject: '', content: '', project: state.project};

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
 * @param {Edit} edit
 */
function addFramesAndNote(edit) {
  const frames = Object.assign(element('input', field(panel, 'Frames')), {
    id: 'frames', type: 'text', placeholder: 'all', value: [...new Set(edit.frames)].join('-'),
    title: 'One frame, or the first and the last, as in 120-144. Leave it empty for all.',
  });
  frames.onchange = () => change('edit', {id: edit.id, edit: {frames: frames.value.trim() ? frames.value.split(/[-–]/) : null}});
  const note = Object.assign(element('input', field(panel, 'Note')), {id: 'note', type: 'text', maxLength: 2000, value: edit.note ?? ''});
  note.onchange = () => change('edit', {id: edit.id, edit: {note: note.value || null}});
}

/** @param {string} label */
function addAction(label) {
  const row = Object.assign(element('div', panel), {className: 'actions'}), action = button(row, `${label} `, rejectOrDelete);
  action.id = 'reject';
  element('kbd', action, 'X');
  return row;
}

/**
 * Offers to reject a scratch or a line of text in all its frames, once the search has followed it.
 * @param {Repair} repair
 * @param {HTMLElement} row
 */
async function offerAllFrames(repair, row) {
  const [x, y, width, height] = repair.box;
  const frames = await get('lasting', {frame: state.frame, kind: repair.kind, x: x + (width >> 1), y: y + (height >> 1)});
  if (frames && String(frames) !== String(decisionOn(repair)?.frames)) {
    row.prepend(button(row, `Reject ${framesText(frames)}`, () => decide(repair, {action: 'reject', frames})));
  }
}

/** @param {Repair} repair */
function showRepair(repair) {
  const decision = decisionOn(repair), rejected = isRejected(repair);
  panel.style.setProperty('--kind', rejected ? ACTIONS.reject.colour : project().colours[repair.kind]);
  element('h2', panel, capitalised(repair.kind) + (rejected ? ', rejected' : ''));
  dim(panel, `at ${repair.box[0]}, ${repair.box[1]} · ${count(repair.area)} px · score ${repair.confidence.toFixed(2)}`, 'p');
  addMethod(decision?.method ?? '', 'as found', method => decide(repair, method ? {action: 'refill', method} : undefined));
  if (decision) addFramesAndNote(decision);
  offerAllFrames(repair, addAction(rejected ? 'Accept' : 'Reject'));
}

/** @param {Edit} edit */
function showEdit(edit) {
  panel.style.setProperty('--kind', ACTIONS[edit.action].colour);
  element('h2', panel, `${ACTIONS[edit.action].label} ${edit.kind ?? ''}`);
  dim(panel, edit.frames ? framesText(edit.frames) : 'all frames', 'p');
  if (edit.action === 'fill' || edit.action === 'refill') {
    addMethod(edit.method ?? '', 'the settings', method => change('edit', {id: edit.id, edit: {method: method || null}}));
  }
  addFramesAndNote(edit);
  addAction('Delete');
}

function show() {
  const repair = selectedRepair(), edit = selectedEdit();
  // It is left alone unless more than a note has changed, since the user may be clicking there. While they type, it is left altogether.
  const subject = JSON.stringify([state.frame, repair?.box, edit?.id]);
  const content = JSON.stringify([subject, repair?.confidence, {...repair ? decisionOn(repair) : edit, note: undefined}]);
  const isInUse = panel.contains(document.activeElement) || panel.matches(':hover'), isTyping = panel.querySelector('[type=text]:focus');
  if ((isTyping && subject === built.subject) || (content === built.content && (isInUse || project() === built.project))) return;
  built = {subject, content, project: project()};
  panel.hidden = !repair && !edit;
  rebuild(panel, () => {
    if (repair) showRepair(repair);
    else if (edit) showEdit(edit);
  });
  panel.scrollIntoView({block: 'nearest'});
}

export function setUpSelectionPanel() {
  watch(['selection', 'shown', 'project'], show);
}
