// What can be done with the selected repair or edit.
import {notify} from './notices.js';
import {decisionOn, selectedEdit, selectedRepair, shownRepairs} from './shapes.js';
import {state, update} from './store.js';
import {change, scopeFrames} from './sync.js';
import {reveal} from './viewport.js';
/** @import {Edit, Repair} from './types.js' */

/**
 * Replaces any earlier decision on a repair. Without a new one, the repair is as it was found.
 * @param {Repair} repair
 * @param {Pick<Edit, 'action' | 'method' | 'frames'>} [decision]
 */
export function decide(repair, decision) {
  const earlier = decisionOn(repair);
  if (earlier) change('edit', {id: earlier.id, edit: decision && {method: null, ...decision}});
  else if (decision) change('edit', {edit: {...decision, ...decision.frames ? {} : scopeFrames(), kind: repair.kind, box: repair.box}});
}

/** @param {Repair} repair */
export const isRejected = repair => decisionOn(repair)?.action === 'reject';

/** Rejects the selected repair or accepts it again, or deletes the selected edit. */
export function rejectOrDelete() {
  const repair = selectedRepair(), edit = selectedEdit();
  if (repair) {
    decide(repair, isRejected(repair) ? undefined : {action: 'reject'});
  } else if (edit) {
    update({selection: null});
    change('edit', {id: edit.id});
  } else {
    notify('Select a repair first: click it, or press the full stop.', 'remark');
  }
}

/**
 * Selects another of the frame's repairs. The least certain comes first.
 * @param {1 | -1} by
 */
export function selectAnother(by) {
  const repairs = [...shownRepairs()].sort((a, b) => a.confidence - b.confidence), selected = selectedRepair();
  const next = repairs.at(selected ? (repairs.indexOf(selected) + by) % repairs.length : Math.min(0, by));
  if (!next) return;
  update({selection: {kind: next.kind, box: next.box}});
  if (state.zoom) reveal(next.box);
}
