// What can be done with the selected repair or edit.
import {notify} from './notices.js';
import {decisionOn, selectedRepair, shownRepairs} from './shapes.js';
import {project, state, update} from './store.js';
import {change, scopeFrames} from './sync.js';
import {reveal} from './viewport.js';
/** @import {Edit, Repair} from './types.js' */

/**
 * Replaces any earlier decision on a repair. Without a new one, the repair is as it was found.
 * @param {Repair} repair
 * @param {Pick<Edit, 'action' | 'method'>} [decision]
 */
export function decide(repair, decision) {
  const index = decisionOn(repair), earlier = project().edits[index];
  // Until the frame is up to date, it is not known which edit a repair belongs to.
  if (state.unsaved || state.shown?.revision !== project().revision || (!earlier && !decision)) return;
  const base = earlier ?? {action: 'reject', ...scopeFrames(), kind: repair.kind, box: repair.box};
  change('edit', {index: earlier && index, edit: decision && {...base, method: undefined, ...decision}});
}

/** @param {Repair} repair */
export const isRejected = repair => project().edits[decisionOn(repair)]?.action === 'reject';

/** Rejects the selected repair or accepts it again, or deletes the selected edit. */
export function rejectOrDelete() {
  const repair = selectedRepair(), selection = state.selection;
  if (repair) {
    decide(repair, isRejected(repair) ? undefined : {action: 'reject'});
  } else if (selection && 'edit' in selection) {
    update({selection: null});
    change('edit', {index: selection.edit});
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
