// Keeps the page's copy of the project equal to the server's. The server saves a change before it answers.
import {UNREACHABLE, get, post} from './api.js';
import {dismiss, notify, showError} from './notices.js';
import {project, state, update} from './store.js';
/** @import {Edit, Project, Status} from './types.js' */

const POLL_MILLISECONDS = 1000;
const warned = new Set();
let queue = Promise.resolve(true);

/** @param {Status} status */
export function takeStatus(status) {
  status.warnings.filter(text => !warned.has(text)).forEach(text => {
    warned.add(text);
    notify(text, 'warning');
  });
  update({status, frame: Math.min(state.frame, status.frames - 1)});
}

/** @param {{mayChoose: boolean, project?: Project}} reply */
function take(reply) {
  // Another tab has opened another input.
  if (state.project && state.project.file !== reply.project?.file) location.reload();
  else update({mayChoose: reply.mayChoose, project: reply.project ?? null, status: reply.project?.status ?? null});
}

/**
 * Changes are sent one at a time, so that quick strokes keep their order.
 * @param {'edit' | 'tune' | 'undo' | 'redo'} route
 * @param {object} [body]
 * @returns {Promise<boolean>} whether it was made
 */
export function change(route, body = {}) {
  update({unsaved: state.unsaved + 1});
  queue = queue.then(async () => {
    try {
      take(await post(route, {...body, revision: project().revision}));
      return true;
    } catch (error) {
      showError(error);
      await get('state').then(take, showError);
      return false;
    } finally {
      update({unsaved: state.unsaved - 1});
    }
  });
  return queue;
}

/**
 * The frames that a new edit holds for.
 * @returns {Pick<Edit, 'frames'>}
 */
export function scopeFrames() {
  if (state.scope === 'all') return {};
  const inRange = state.scope === 'range' && state.range && state.frame >= state.range[0] && state.frame <= state.range[1];
  if (state.scope === 'range' && !inRange) notify('This frame is outside the marked range, so the edit holds for it alone.', 'remark');
  return {frames: inRange && state.range ? state.range : [state.frame, state.frame]};
}

export async function followServer() {
  addEventListener('beforeunload', event => {
    if (state.unsaved) event.preventDefault();
  });
  for (let wasReached = true; ;) {
    /** @type {Status | undefined} */
    const status = await get('status').catch(error => void (wasReached && showError(error)));
    wasReached = Boolean(status);
    if (status) {
      dismiss(UNREACHABLE);
      takeStatus(status);
      if (!state.unsaved && status.revision !== project().revision) queue = queue.then(() => get('state').then(take, showError)).then(() => true);
    }
    await new Promise(resolve => setTimeout(resolve, POLL_MILLISECONDS));
  }
}
