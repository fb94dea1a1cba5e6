// The export: its name, the equal command, and its progress.
import {$, capitalised, count, element, framesText, typed} from '../page/common.js';
import {post} from './api.js';
import {messageOf, notify} from './notices.js';
import {project, state, watch} from './store.js';
import {takeStatus} from './sync.js';
/** @import {ExportStatus} from './types.js' */

const dialog = typed('export', HTMLDialogElement);
const output = typed('output', HTMLInputElement);
const onlyRange = typed('only-range', HTMLInputElement);
const start = typed('export-start', HTMLButtonElement);

/** What the server says of the name that is typed. */
let target = {command: '', exists: false, unfinished: false};
let fault = '';
let asked = 0;
let stage = '';

const choice = () => ({output: output.value, frames: onlyRange.checked && state.range ? state.range.join('-') : undefined});

/** @param {ExportStatus} status */
function progressText({stage: now, frames, total, pace, output: name, message}) {
  const seconds = Math.ceil((total - frames) / pace);
  const left = pace ? ` · ${pace.toFixed(1)} a second · ${seconds < 90 ? `${seconds} s` : `${Math.round(seconds / 60)} min`} left` : '';
  return {
    idle: '',
    running: !frames ? 'Starting…' : frames < total ? `Frame ${count(frames)} of ${count(total)}${left}` : 'Finishing…',
    done: `Written: ${name} (${message})`,
    cancelled: target.unfinished ? 'Cancelled. The frames that were finished are kept.' : 'Cancelled.',
    failed: capitalised(message),
  }[now];
}

function show() {
  const status = state.status?.export;
  if (!status) return;
  const isRunning = status.stage === 'running';
  $('export-button').textContent = isRunning ? `Exporting ${Math.floor(100 * status.frames / (status.total || 1))}%` : 'Export…';
  $('command').textContent = target.command;
  $('export-state').textContent = fault || progressText(status);
  $('export-state').classList.toggle('failed', Boolean(fault) || status.stage === 'failed');
  $('export-warnings').replaceChildren();
  status.warnings.forEach(text => element('li', $('export-warnings'), text));
  Object.assign($('progress'), {hidden: !isRunning, max: status.total || 1, value: status.frames});
  output.disabled = onlyRange.disabled = start.hidden = isRunning;
  $('export-cancel').hidden = !isRunning;
  $('export-resume').hidden = isRunning || !target.unfinished;
  start.disabled = !target.command;
  start.textContent = target.unfinished ? 'Start again' : target.exists ? 'Replace' : 'Export';
  start.classList.toggle('primary', !target.unfinished && !target.exists);
}

async function describe() {
  const own = ++asked, reply = await post('command', choice()).catch(error => ({command: '', fault: messageOf(error)}));
  if (own !== asked) return;
  target = reply;
  fault = reply.fault ?? '';
  show();
}

/**
 * @param {'export' | 'cancel'} route
 * @param {object} [body]
 */
async function send(route, body) {
  try {
    fault = '';
    stage = 'running';
    takeStatus(await post(route, {...choice(), ...body, revision: project().revision}));
  } catch (error) {
    fault = messageOf(error);
    stage = state.status?.export.stage ?? '';
    show();
  }
}

export function openExport() {
  $('only-range-row').hidden = !state.range;
  $('export-range').textContent = state.range ? framesText(state.range) : '';
  dialog.showModal();
  return describe();
}

function followStatus() {
  const status = state.status?.export;
  if (status && stage === 'running' && status.stage !== 'running') {
    describe();
    if (!dialog.open) notify(progressText(status), status.stage === 'failed' ? 'error' : 'warning');
  }
  stage = status?.stage ?? '';
  show();
}

export function setUpExport() {
  output.value = sessionStorage.getItem(project().file) ?? project().output;
  onlyRange.checked = Boolean(state.range);
  output.oninput = onlyRange.onchange = () => {
    sessionStorage.setItem(project().file, output.value);
    target = {...target, exists: false, unfinished: false};
    return describe();
  };
  output.onkeydown = event => {
    if (event.key === 'Enter' && start.classList.contains('primary')) start.click();
  };
  start.onclick = () => send('export', {overwrite: target.exists || target.unfinished});
  $('export-resume').onclick = () => send('export', {resume: true});
  $('export-cancel').onclick = () => send('cancel');
  $('export-close').onclick = () => dialog.close();
  $('copy').onclick = () => navigator.clipboard.writeText(target.command).then(() => notify('The command is copied.', 'remark'));
  watch(['status'], followStatus);
}
