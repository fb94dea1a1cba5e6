// Brings the frame in view up to date: first its original, then its result, then the frames that are likely to follow.
import {cached, halvesOf, load} from './frame-cache.js';
import {showError} from './notices.js';
import {lastFrame, state, update, watch} from './store.js';
/** @import {Message} from './types.js' */
/** @import {Wanted} from './frame-cache.js' */

/** A neighbouring frame's original waits this long for its result, so that stepping does not flash the dirt. */
const HOLD_MILLISECONDS = 250;
const DRAW_MILLISECONDS = 40;
const FRAMES_AHEAD = 2;

let generation = 0;
let direction = 1;
/** While the user scrubs, only one original at a time is on its way. */
let originalOnItsWay = Promise.resolve();

/**
 * @param {Wanted} wanted the result's description
 * @param {Message} original
 * @param {Message} [result]
 */
export function show({frame, shrink, revision = '', corrected = false}, original, result) {
  update({shown: {frame, shrink, original, result, revision, corrected: corrected && Boolean(result)}});
}

async function follow() {
  const own = ++generation, isWanted = () => own === generation;
  if (state.playing) return;
  const frame = state.frame, earlier = state.shown?.frame ?? -Infinity;
  const [first, second] = halvesOf(frame, 1);
  direction = frame === earlier - 1 ? -1 : frame === earlier ? direction : 1;
  let original = cached(first), result = cached(second), hold = 0;
  try {
    if (!original) {
      update({waiting: 'Reading…'});
      await originalOnItsWay;
      if (!isWanted()) return;
      const loading = load(first);
      originalOnItsWay = loading.then(() => {}, () => {});
      original = await loading;
    }
    const known = original;
    if (!known || state.playing) return;
    if (!isWanted()) {
      if (state.shown?.frame !== state.frame) show(second, known);
      return;
    }
    if (!result) {
      update({waiting: second.corrected ? 'Restoring and correcting…' : 'Restoring…'});
      if (Math.abs(frame - earlier) === 1) {
        hold = setTimeout(() => isWanted() && show(second, known), HOLD_MILLISECONDS);
      } else if (frame !== earlier) {
        show(second, known);
        // The server would take the processors that drawing the original needs.
        await new Promise(resolve => setTimeout(resolve, DRAW_MILLISECONDS));
      }
      while (!result && isWanted()) result = await load(second);
      clearTimeout(hold);
    }
    if (!isWanted()) return;
    show(second, known, result);
    update({waiting: ''});
  } catch (error) {
    if (!isWanted()) return;
    if (original) show(second, original);
    update({waiting: original ? 'This frame cannot be restored' : `Frame ${frame} cannot be read`});
    showError(error);
    return;
  }
  // A fault in a later frame is reported when the user gets there.
  await loadAhead(frame, isWanted).catch(() => {});
}

/**
 * @param {number} frame
 * @param {() => boolean} isWanted
 */
async function loadAhead(frame, isWanted) {
  for (let step = 1; step <= FRAMES_AHEAD; step++) {
    const next = frame + direction * step;
    for (const half of halvesOf(next, 1)) {
      // While the user draws, the server is left free for the next stroke.
      if (!isWanted() || state.draft || next < 0 || next > lastFrame()) return;
      await load(half);
    }
  }
}

export function setUpLoader() {
  watch(['project', 'frame', 'curve', 'tool', 'playing'], follow);
}
