// Moving through the film: by step, by timecode and by doubtful repair, and marking a range.
import {$, clamp, framesText, timecode, typed} from '../page/common.js';
import {get} from './api.js';
import {dismiss, notify, showError} from './notices.js';
import {lastFrame, project, state, update, watch} from './store.js';
import {canvas, reveal} from './viewport.js';

/** Browsers limit how often a page may change its address. */
const ADDRESS_MILLISECONDS = 300;

const RETRY_MILLISECONDS = 500;
const SEARCHING = 'Searching for a doubtful repair…';

const position = typed('position', HTMLInputElement);

/** @type {{frame: number, x: number, y: number} | null} the doubtful repair that was last gone to */
let lastDoubt = null;
let doubtsAsked = 0;
let addressTimer = 0;

/** @param {number} wanted */
export function goTo(wanted) {
  const frame = clamp(wanted, 0, lastFrame());
  update({frame, playing: false, selection: frame === state.frame ? state.selection : null});
}

export const markIn = () => update({range: [state.frame, state.range && state.range[1] >= state.frame ? state.range[1] : lastFrame()]});

export const markOut = () => update({range: [state.range && state.range[0] <= state.frame ? state.range[0] : 0, state.frame]});

export const clearRange = () => update({range: null, scope: state.scope === 'range' ? 'frame' : state.scope});

export const typePosition = () => position.focus();

/** @param {boolean} backwards */
export async function goToDoubt(backwards) {
  const edge = backwards ? 2 ** 20 : -1, from = lastDoubt?.frame === state.frame ? lastDoubt : {frame: state.frame, x: edge, y: edge};
  const own = ++doubtsAsked, frame = state.frame, isWanted = () => own === doubtsAsked && frame === state.frame && !state.draft;
  let found;
  for (let isLastTry = false; !found && !isLastTry && isWanted();) {
    isLastTry = (state.status?.searched ?? 0) > lastFrame();
    found = await get('doubtful', {frame: from.frame, x: from.x, y: from.y, backwards});
    if (!found) notify(isLastTry ? `No doubtful repair ${backwards ? 'before' : 'after'} this one.` : SEARCHING, 'remark');
    if (!found && !isLastTry) await new Promise(resolve => setTimeout(resolve, RETRY_MILLISECONDS));
  }
  dismiss(SEARCHING);
  if (!found || !isWanted()) return;
  lastDoubt = found;
  goTo(found.frame);
  // A wipe would run right through it.
  update({selection: {kind: found.kind, box: found.box}, compare: state.compare === 'wipe' ? 'side' : state.compare});
  reveal(found.box);
}

function show() {
  if (document.activeElement !== position) position.value = timecode(state.frame, project().rate);
  $('frame').textContent = `frame ${state.frame} of 0–${lastFrame()}${project().firstScan > 0 ? ` · scan ${project().firstScan + state.frame}` : ''}`;
  $('range').textContent = state.range ? framesText(state.range) : '';
  $('play').textContent = state.playing ? 'Pause' : 'Play';
}

export function setUpNavigation() {
  position.onfocus = () => position.select();
  position.onblur = show;
  position.onkeydown = async event => {
    if (event.key !== 'Enter') return;
    const found = await get('position', {text: position.value}).catch(showError);
    if (!found) return;
    if (found.frame > lastFrame()) notify(`That lies past the end; frames count from 0 to ${lastFrame()}.`, 'remark');
    goTo(found.frame);
    canvas.focus();
  };
  watch(['frame', 'status', 'range', 'playing'], show);
  // The address holds the frame, so a reload comes back to it.
  watch(['frame'], () => {
    addressTimer ||= setTimeout(() => {
      addressTimer = 0;
      history.replaceState(null, '', `#${state.frame}`);
    }, ADDRESS_MILLISECONDS);
  });
}
