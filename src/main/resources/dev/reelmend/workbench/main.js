// Starts the page: the chooser if no input is open, and otherwise the workbench.
import {$, clamp} from '../page/common.js';
import {get} from './api.js';
import {openChooser} from './chooser.js';
import {setUpDrawing} from './drawing.js';
import {setUpEditList} from './edit-list.js';
import {setUpExport} from './export-dialog.js';
import {setUpKeyboard} from './keyboard.js';
import {setUpLoader} from './loader.js';
import {setUpNavigation} from './navigation.js';
import {showError} from './notices.js';
import {setUpPlayback} from './playback.js';
import {setUpPointer} from './pointer.js';
import {setUpSelectionPanel} from './selection-panel.js';
import {setUpSettingsPanel} from './settings-panel.js';
import {project, state, update, watch} from './store.js';
import {followServer} from './sync.js';
import {setUpTimeline} from './timeline.js';
import {setUpToolPanel} from './tool-panel.js';
import {setUpViewer} from './viewer.js';
import {canvas} from './viewport.js';
/** @import {Project} from './types.js' */

function showHeader() {
  const {name, width, height, pixelFormat, rate, file, isSaved, status} = project(), isPicture = status.frames === 1;
  document.title = `${name} · Reelmend`;
  $('name').textContent = name;
  $('format').textContent = `${width}×${height} ${pixelFormat}${isPicture ? '' : ` · ${+rate.toFixed(3)} fps`}`;
  $('film').hidden = $('scope-row').hidden = isPicture;
  $('saved').textContent = state.unsaved ? 'Saving…' : isSaved ? `Saved in ${file.split(/[\\/]/).pop()}` : '';
  $('saved').title = file;
  $('open').hidden = !state.mayChoose;
}

async function start() {
  /** @type {{mayChoose: boolean, project?: Project}} */
  const {mayChoose, project: opened} = await get('state');
  if (!opened) return openChooser();
  const last = opened.status.frames - 1, range = opened.range.map(frame => Math.min(frame, last));
  Object.assign(state, {
    mayChoose, project: opened, curve: opened.curve, range: range[0] > 0 || range[1] < last ? range : null,
    frame: clamp(parseInt(location.hash.slice(1)) || range[0], 0, last), brush: Math.max(4, Math.round(opened.height / 50)),
  });
  $('bench').hidden = false;
  watch(['project', 'unsaved'], showHeader);
  [setUpViewer, setUpLoader, setUpPlayback, setUpPointer, setUpDrawing, setUpToolPanel, setUpSelectionPanel, setUpSettingsPanel,
    setUpEditList, setUpNavigation, setUpTimeline, setUpExport, setUpKeyboard].forEach(setUp => setUp());
  // A new object tells every watcher to show it.
  update({project: {...opened}, status: opened.status});
  canvas.focus();
  return followServer();
}

addEventListener('unhandledrejection', event => showError(event.reason));
addEventListener('error', event => event.error && showError(event.error));
start();
