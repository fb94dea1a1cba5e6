// Every command, with its keys. The buttons, the keyboard and the list of shortcuts are all made from this table.
import {clamp, typed} from '../page/common.js';
import {openChooser} from './chooser.js';
import {rejectOrDelete, selectAnother} from './decisions.js';
import {openExport} from './export-dialog.js';
import {clearRange, goTo, goToDoubt, markIn, markOut, typePosition} from './navigation.js';
import {dismissAll} from './notices.js';
import {abandonDrag} from './pointer.js';
import {lastFrame, project, state, update} from './store.js';
import {change} from './sync.js';
import {pan, zoomBy, zoomToPixels} from './viewport.js';
/** @import {Tool} from './types.js' */

/** @typedef {{keys: string[], label: string, run: () => unknown, pressed?: () => boolean, enabled?: () => boolean}} Command */

const PAN = 80;
const LARGEST_BRUSH = 200;

/** @type {(keys: string, label: string, run: Command['run'], more?: Partial<Command>) => Command} */
const command = (keys, label, run, more = {}) => ({keys: keys.split(' '), label, run, ...more});

/** A fill would be hidden on the original's side of the wipe, so a drawing tool shows the result. */
const tool = (/** @type {Tool} */ name, /** @type {string} */ key, /** @type {string} */ label) => command(key, label,
  () => update({tool: name, compare: name === 'select' || state.compare === 'side' ? state.compare : 'after'}), {pressed: () => state.tool === name});

/** @type {(compare: typeof state.compare, key: string, label: string) => Command} */
const comparison = (compare, key, label) => command(key, label, () => update({compare}), {pressed: () => state.compare === compare});

function escape() {
  abandonDrag();
  dismissAll();
  update({selection: null});
}

const second = () => Math.round(project().rate);

/** @type {Record<string, Record<string, Command>>} */
export const GROUPS = {
  Move: {
    back: command('Left', 'Previous frame', () => goTo(state.frame - 1)),
    forward: command('Right', 'Next frame', () => goTo(state.frame + 1)),
    backSecond: command('Up', 'A second back', () => goTo(state.frame - second())),
    forwardSecond: command('Down', 'A second on', () => goTo(state.frame + second())),
    start: command('Home', 'First frame', () => goTo(0)),
    end: command('End', 'Last frame', () => goTo(lastFrame())),
    type: command('T', 'Type a timecode or frame', typePosition),
    play: command('Space', 'Play in a loop', () => update({playing: !state.playing}), {enabled: () => lastFrame() > 0}),
    markIn: command('I', 'Begin the range here', markIn),
    markOut: command('O', 'End the range here', markOut),
    clearRange: command('U', 'Clear the range', clearRange, {enabled: () => Boolean(state.range)}),
    nextDoubt: command('N', 'Next doubtful repair', () => goToDoubt(false)),
    previousDoubt: command('Shift+N', 'Previous doubtful repair', () => goToDoubt(true)),
    nextRepair: command('.', 'Next repair in the frame', () => selectAnother(1)),
    previousRepair: command(',', 'Previous repair in it', () => selectAnother(-1)),
  },
  Look: {
    after: comparison('after', '1', 'The result'),
    wipe: comparison('wipe', '2', 'Wipe'),
    blink: comparison('blink', '3', 'Blink'),
    side: comparison('side', '4', 'Side by side'),
    original: command('\\ A', 'The original, while held', () => update({showsOriginal: true})),
    wipeLeft: command('Q', 'Wipe to the left', () => update({compare: 'wipe', wipe: clamp(state.wipe - 0.05, 0, 1)})),
    wipeRight: command('W', 'Wipe to the right', () => update({compare: 'wipe', wipe: clamp(state.wipe + 0.05, 0, 1)})),
    outlines: command('H', 'Show or hide outlines', () => update({outlines: !state.outlines}), {pressed: () => state.outlines}),
    zoomIn: command('+ =', 'Zoom in', () => zoomBy(Math.SQRT2)),
    zoomOut: command('-', 'Zoom out', () => zoomBy(Math.SQRT1_2)),
    fit: command('F', 'Fit the frame', () => update({zoom: 0})),
    actual: command('Z', 'Actual pixels', zoomToPixels),
    panLeft: command('Shift+Left', 'Pan left', () => pan(PAN, 0)),
    panRight: command('Shift+Right', 'Pan right', () => pan(-PAN, 0)),
    panUp: command('Shift+Up', 'Pan up', () => pan(0, PAN)),
    panDown: command('Shift+Down', 'Pan down', () => pan(0, -PAN)),
  },
  Mend: {
    select: tool('select', 'V', 'Select a repair'),
    brush: tool('brush', 'B', 'Paint a repair'),
    erase: tool('erase', 'E', 'Erase repairs'),
    box: tool('box', 'R', 'Box a repair'),
    lasso: tool('lasso', 'L', 'Lasso a repair'),
    barrier: tool('barrier', 'D', 'Draw a barrier'),
    protect: tool('protect', 'P', 'Protect an area'),
    region: tool('region', 'G', 'Draw the region'),
    crop: tool('crop', 'C', 'Draw the crop'),
    smaller: command('[', 'Smaller brush', () => update({brush: Math.max(1, Math.floor(state.brush / 1.25))})),
    larger: command(']', 'Larger brush', () => update({brush: Math.min(LARGEST_BRUSH, Math.ceil(state.brush * 1.25))})),
    reject: command('X Delete Backspace', 'Reject, accept or delete', rejectOrDelete),
    undo: command('Ctrl+Z', 'Undo', () => change('undo'), {enabled: () => project().canUndo || state.unsaved > 0}),
    redo: command('Ctrl+Shift+Z Ctrl+Y', 'Redo', () => change('redo'), {enabled: () => project().canRedo || state.unsaved > 0}),
    escape: command('Escape', 'Deselect, or dismiss', escape),
    export: command('Ctrl+E', 'Export', openExport),
    open: command('Ctrl+O', 'Open another input', openChooser, {enabled: () => state.mayChoose}),
    help: command('?', 'These shortcuts', () => typed('help', HTMLDialogElement).showModal()),
  },
};
