// The list of edits, the latest first. Choosing one goes to it.
import {$, clamp, count, element, framesText} from '../page/common.js';
import {button, dim, rebuild} from './controls.js';
import {goTo} from './navigation.js';
import {ACTIONS, selectedEdit} from './shapes.js';
import {project, state, update, watch} from './store.js';

const PAGE = 100;
const list = $('edits');
let listed = PAGE;

function build() {
  const edits = project().edits, selected = selectedEdit()?.id;
  $('edit-count').textContent = count(edits.length);
  if (!edits.length) dim(list, 'What you paint or reject is listed here, and saved at once.', 'p');
  for (let index = edits.length - 1; index >= Math.max(0, edits.length - listed); index--) {
    const {id, action, kind, frames, method, note} = edits[index];
    const row = button(list, '', () => {
      if (frames) goTo(clamp(state.frame, frames[0], frames[1]));
      update({selection: {edit: id}});
    });
    row.ariaPressed = String(id === selected);
    row.style.setProperty('--kind', ACTIONS[action].colour);
    element('b', row, `${ACTIONS[action].label} ${kind ?? ''}`.trim());
    dim(row, [frames ? framesText(frames) : 'all frames', method, note].filter(Boolean).join(' · '));
  }
  if (edits.length > listed) {
    button(list, 'Show earlier ones', () => {
      listed += PAGE;
      rebuild(list, build);
    });
  }
}

export function setUpEditList() {
  watch(['project', 'selection'], () => rebuild(list, build));
}
