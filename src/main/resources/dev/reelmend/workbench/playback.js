// Plays a stretch in a loop. The first pass runs as fast as frames are restored, and later ones at the film's own rate.
import {CAPACITY, cached, halvesOf, hasCorrections, load} from './frame-cache.js';
import {show} from './loader.js';
import {showError} from './notices.js';
import {lastFrame, project, state, update, watch} from './store.js';

/** How long the loop is where no range is marked. */
const USUAL_SECONDS = 3;
const LARGEST_SHRINK = 8;

let generation = 0;

function stretch() {
  if (state.range) return state.range;
  const length = Math.round(USUAL_SECONDS * project().rate);
  const first = Math.max(0, Math.min(state.frame, lastFrame() + 1 - length));
  return [first, Math.min(lastFrame(), first + length - 1)];
}

/**
 * A loop that would not fit the cache is played at a reduced size.
 * @param {number} frames
 */
function shrinkFor(frames) {
  const bytes = frames * 4 * project().width * project().height * (hasCorrections() ? 2.1 : 1.5);
  let shrink = 1;
  while (shrink < LARGEST_SHRINK && bytes / shrink ** 2 > CAPACITY) shrink *= 2;
  return shrink;
}

async function play() {
  const own = ++generation, isWanted = () => own === generation && state.playing;
  const [first, last] = stretch(), shrink = shrinkFor(last + 1 - first), interval = 1000 / project().rate;
  let frame = state.frame >= first && state.frame <= last ? state.frame : first, due = 0;
  while (isWanted()) {
    const [before, after] = halvesOf(frame, shrink);
    const size = shrink > 1 ? ` at 1/${shrink} size` : '';
    update({waiting: `${cached(after) ? 'Looping' : 'Restoring'} frames ${first}–${last}${size}`});
    const original = await load(before), result = await load(after);
    due = Math.max(due + interval, performance.now());
    await new Promise(resolve => setTimeout(resolve, due - performance.now()));
    if (!original || !result || !isWanted()) continue;
    update({frame, selection: null});
    show(after, original, result);
    frame = frame < last ? frame + 1 : first;
  }
}

export function setUpPlayback() {
  watch(['playing', 'range'], () => play().catch(error => {
    update({playing: false});
    showError(error);
  }));
}
